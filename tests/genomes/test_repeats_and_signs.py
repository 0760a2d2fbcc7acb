"""Repeated genes and genes without strands, against every way to match the copies and choose the signs."""

import gzip
import json
import random
import subprocess
import sys
import time
from collections import Counter
from itertools import combinations, permutations, product

import pytest
from support import dcj
from support.dcj_genomes import genome, parsed, without_strands
from support.gene_orders import flipped, readings, replayed
from support.isolation import same_on_both_builds

from loglist.genomes import (
    Genome,
    GenomeError,
    GenomeWarning,
    _matching,
    compare,
    distance_matrix,
    read_genomes,
)
from loglist.genomes._matching import highs, solver
from loglist.genomes._matching.bound import least_cost
from loglist.genomes._matching.heuristics import Matching, greedy_matches
from loglist.genomes._matching.links import Links
from loglist.genomes._matching.search import Budget

pytestmark = pytest.mark.filterwarnings("ignore::loglist.genomes.GenomeWarning")


def names_in(each):
    return [gene.lstrip("-") for gene in each.genes]


def relabelled(name, like, genes):
    rest = iter(genes)
    chromosomes = [[next(rest) for _ in each] for each in like.chromosomes]
    return genome(name, list(zip(chromosomes, like.circular_chromosomes, strict=True)))


def numbered_copies(each):
    seen = Counter()
    for gene in each.genes:
        seen[gene.lstrip("-")] += 1
        yield f"{gene}.{seen[gene.lstrip('-')]}"


def every_signing(genes):
    return product(*[(gene, *flipped([gene])) for gene in genes])


def by_brute_force(source, target, signs_are_free):
    """Each matching gives genomes without repeats, whose distance test_dcj.py checks."""
    if len(target) > len(source):
        source, target = target, source
    ours, theirs = Counter(names_in(source)), Counter(names_in(target))
    numberings = [permutations(range(1, max(count, theirs[name]) + 1), count) for name, count in ours.items()]
    candidates = []
    for numbering in product(*numberings):
        # Every copy of the side with fewer must be matched.
        numbers = dict(zip(ours, numbering, strict=True))
        if all(ours[name] >= theirs[name] or max(numbers[name]) <= theirs[name] for name in ours):
            waiting = {name: iter(each) for name, each in numbers.items()}
            genes = [f"{gene}.{next(waiting[gene.lstrip('-')])}" for gene in source.genes]
            candidates += every_signing(genes) if signs_are_free else [genes]
    genomes = [relabelled(f"c{number}", source, genes) for number, genes in enumerate(candidates)]
    goal = relabelled("goal", target, numbered_copies(target))
    return min(distance_matrix("dcj-indel", [goal, *genomes], to="goal").distances[1:])[0]


def random_pair(rng, size, families):
    circles = rng.choice([0, 0.5, 1])
    contents = [[str(rng.randrange(families)) for _ in range(rng.randint(size // 2, size))] for _ in "ab"]
    if rng.random() < 0.25:
        contents[1] = contents[0]
    return [
        genome(name, dcj.random_chromosomes(rng, names, 4, circles))
        for name, names in zip("ab", contents, strict=True)
    ]


def links_between(pair, signs_are_free):
    def numbers(each):
        marked = zip(each.chromosomes, each.circular_chromosomes, strict=True)
        return [([2 * abs(int(gene)) + (gene[0] == "-") for gene in genes], mark) for genes, mark in marked]

    return Links.between(*map(numbers, pair), signs_are_free)


def check_scenario(comparison, source, target):
    """The moves are legal, and lead from the one input to the other once the labels are taken off."""
    dcj.replayed(
        dcj.of_genome(comparison.source), dcj.of_genome(comparison.target), dcj.as_json(comparison.moves)
    )
    for given, compared in ((source, comparison.source), (target, comparison.target)):
        labels = names_in(compared)
        assert len(set(labels)) == len(labels)
        assert [comparison.copies.get(label, label) for label in labels] == names_in(given)
        assert list(map(len, compared.chromosomes)) == list(map(len, given.chromosomes))
        if not comparison.signs_chosen:
            assert [gene[0] == "-" for gene in compared.genes] == [gene[0] == "-" for gene in given.genes]
    matched = set(names_in(comparison.source)) & set(names_in(comparison.target))
    assert len(matched) == (Counter(names_in(source)) & Counter(names_in(target))).total()


@pytest.mark.parametrize(("signs_are_free", "size", "count"), [(False, 7, 120), (True, 5, 50)])
def test_against_every_matching(signs_are_free, size, count):
    rng = random.Random(size)
    for _ in range(count):
        pair = random_pair(rng, size, rng.randint(3, 6))
        truth = by_brute_force(*pair, signs_are_free)
        comparison = compare("dcj-indel", *pair, ignore_signs=signs_are_free)
        check_scenario(comparison, *pair)
        assert (len(comparison.moves), comparison.lower_bound, comparison.optimal) == (truth, truth, True)
        matrix = distance_matrix("dcj-indel", pair, ignore_signs=signs_are_free)
        assert (matrix.distances[0][1], matrix.lower_bounds[0][1]) == (truth, truth)


@pytest.mark.parametrize(("signs_are_free", "size"), [(False, 11), (True, 8)])
def test_the_bound_and_the_heuristics_enclose_the_distance(signs_are_free, size):
    rng = random.Random(size)
    gaps = []
    for _ in range(40):
        pair = random_pair(rng, size, 6)
        distance = len(compare("dcj-indel", *pair, ignore_signs=signs_are_free).moves)
        links = links_between(pair, signs_are_free)
        assert links.cost.plus(least_cost(links, len(links.leads))[0]).moves() <= distance
        matching = Matching(links, greedy_matches(links, lambda share: None))
        gaps.append(matching.cost.moves() - distance)
        matching.improve(distance, Budget(20_000, lambda share: None))
        assert 0 <= matching.cost.moves() - distance <= min(gaps[-1], 1)
        links.match_all(matching.matches)
        assert (links.cost, links.leads) == (matching.cost, {})
    assert min(gaps) == 0 < max(gaps)


@same_on_both_builds
@pytest.mark.parametrize(("signs_are_free", "size"), [(False, 9), (True, 7)])
def test_the_solver_agrees_with_the_search(signs_are_free, size, solver_in_this_process):
    rng = random.Random(size)
    for _ in range(25):
        pair = random_pair(rng, size, 6)
        distance = len(compare("dcj-indel", *pair, ignore_signs=signs_are_free).moves)
        links = links_between(pair, signs_are_free)
        assert solver.solve(links, distance, 60, lambda share: None) == (None, distance)
        matches, lower_bound = solver.solve(links, distance + 3, 60, lambda share: None)
        links.match_all(matches)
        assert (links.cost.moves(), lower_bound, links.leads) == (distance, distance, {})


@pytest.fixture
def solver_in_this_process(monkeypatch):
    pytest.importorskip("highspy")
    monkeypatch.setattr(
        solver, "minimise", lambda program, seconds, _: highs.minimise_here(program, time.time() + seconds)
    )


@pytest.fixture
def little_work(monkeypatch):
    for budget in ("_QUICK_SEARCH", "_EXCHANGES", "_FULL_SEARCH"):
        monkeypatch.setattr(_matching, budget, 1000)


def hard_pair(size, families):
    rng = random.Random(size)
    names = [str(number % families) for number in range(size)]
    return [genome(name, dcj.random_chromosomes(rng, names, 1, 1)) for name in "ab"]


@same_on_both_builds
def test_public_pairs(shared_data, monkeypatch):
    pairs = json.loads(gzip.decompress((shared_data / "genomes" / "repeats.json.gz").read_bytes()))
    assert len(pairs) == 25
    for known in sorted(pairs, key=lambda each: each["name"].startswith("mycoplasma")):
        if known["name"].startswith("mycoplasma"):
            pytest.importorskip("highspy")
            monkeypatch.setattr(_matching, "_FULL_SEARCH", 0)
            monkeypatch.setattr(_matching, "_EXCHANGES", 0)
        pair = [genome(side, [(each["genes"], each["circular"]) for each in known[side]]) for side in "ab"]
        matrix = distance_matrix("dcj-indel", pair, time_limit=60 * known["name"].startswith("mycoplasma"))
        assert matrix.distances[0][1] == matrix.lower_bounds[0][1] == known["distance"], known["name"]


@same_on_both_builds
def test_streptococcus_needs_no_flag(shared_data):
    genomes = read_genomes(shared_data / "genomes" / "maf2synteny_spyogenes_first20.txt")
    matrix = distance_matrix("dcj-indel", genomes, time_limit=0)
    assert not matrix.failures and matrix.distances == matrix.lower_bounds


def test_what_is_not_proven_gets_bounds_and_advice(little_work, monkeypatch, tmp_path):
    pair = hard_pair(40, 10)

    def check(advice, **options):
        with pytest.warns(GenomeWarning, match=f"from a to b is not proven.*{advice}"):
            comparison = compare("dcj", *pair, **options)
        check_scenario(comparison, *pair)
        assert 0 < comparison.lower_bound < len(comparison.moves) and not comparison.optimal
        assert f"upper bound; lower bound {comparison.lower_bound}" in str(comparison)
        with pytest.warns(GenomeWarning, match=f"some pairs is not proven.*{advice}"):
            matrix = distance_matrix("dcj", pair, **options)
        assert 0 < matrix.lower_bounds[0][1] < matrix.distances[0][1]

    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "highspy", None)
        check("extra 'solver'")
    pytest.importorskip("highspy")
    check("longer --time-limit", time_limit=0)
    (tmp_path / "highspy.py").write_text("raise ImportError('a broken installation')")
    monkeypatch.syspath_prepend(tmp_path)
    check("solver failed .ImportError: a broken installation")
    monkeypatch.setattr(solver, "_MOST_STEPS", 100)
    check("too many genes")


@same_on_both_builds
def test_a_family_of_thousands_gets_bounds(little_work):
    pair = hard_pair(2000, 1)
    matrix = distance_matrix("dcj-indel", pair)
    assert matrix.lower_bounds[0][1] < matrix.distances[0][1] < 500


def test_long_common_runs_are_matched_without_a_search(little_work):
    source, _ = hard_pair(600, 5)
    genes = list(source.genes)
    target = genome("b", [(genes[400:] + genes[:100] + flipped(genes[100:300]) + genes[300:400], True)])
    assert len(compare("dcj", source, target, time_limit=0).moves) == 1


@same_on_both_builds
def test_progress_shows_during_the_solver_and_can_stop_it(little_work, monkeypatch):
    pytest.importorskip("highspy")
    pair, started = hard_pair(40, 10), []

    class Watched(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)

    def interrupt(done, total):
        if started:
            raise KeyboardInterrupt

    monkeypatch.setattr(subprocess, "Popen", Watched)
    for call in (compare, lambda model, *pair, **options: distance_matrix(model, pair, **options)):
        with pytest.raises(KeyboardInterrupt):
            call("dcj", *pair, time_limit=float("inf"), progress=interrupt)
        assert started.pop().returncode not in (None, 0)


def test_progress_never_goes_back(monkeypatch):
    monkeypatch.setattr(_matching, "_EXCHANGES", 30_000)
    monkeypatch.setattr(_matching, "_FULL_SEARCH", 30_000)
    calls = []
    compare("dcj", *hard_pair(24, 6), time_limit=0, progress=lambda *call: calls.append(call))
    assert len(set(calls)) > 5 and calls == sorted(calls) and calls[-1][0] == calls[-1][1] == calls[0][1]


def test_copies_are_numbered_as_the_source_has_them():
    comparison = compare("dcj-indel", parsed("a", "x p x q y |"), parsed("b", "p x q y -y |"))
    assert comparison.source.genes == ("x~1", "p", "x~2", "q", "y~1")
    assert comparison.target.genes == ("p", "x~2", "q", "y~1", "-y~2")
    assert comparison.copies == {"x~1": "x", "x~2": "x", "y~1": "y", "y~2": "y"}
    assert "copies: x~1 is the first x in a" in str(comparison)
    assert comparison.source.to_text() == ">a\nx~1 p x~2 q y~1 $\n"
    clash = compare("dcj-indel", parsed("a", "x x~1 x |"), parsed("b", "x~1 x |"))
    assert clash.source.genes == ("x~~1", "x~1", "x~~2")


def test_dcj_needs_equal_numbers_of_copies():
    source = parsed("a", "x y x z |")
    assert len(compare("dcj", source, parsed("b", "x -x -y z |")).moves) == 1
    with pytest.raises(GenomeError, match=r"copies of x \(2 and 1\); --by dcj-indel"):
        compare("dcj", source, parsed("b", "x y z |"))
    with pytest.raises(GenomeError, match="only a has z"):
        compare("dcj", source, parsed("b", "x y x |"))
    with pytest.raises(GenomeError, match=r"repeats 2, but 1\.\.n has each gene once"):
        compare("dcj", parsed("a", "1 2 3 2 |"))
    assert [move.genes for move in compare("dcj-indel", parsed("a", "1 2 3 2 |")).moves] == [("2~2",)]


@pytest.mark.parametrize(("limit", "error"), [(-1, ValueError), (float("nan"), ValueError), ("9", TypeError)])
def test_a_bad_time_limit(limit, error):
    with pytest.raises(error, match="time_limit must be"):
        compare("dcj", parsed("a", "1 |"), time_limit=limit)


@same_on_both_builds
def test_two_butterflies_without_strands(shared_data):
    pair = read_genomes(sorted((shared_data / "genomes").glob("syngraph_brenthis_*")))
    comparison = compare("dcj", *pair.values(), shared_genes=True, time_limit=0)
    assert (len(comparison.source), len(comparison.moves), comparison.optimal) == (5193, 44, True)
    dcj.replayed(
        dcj.of_genome(comparison.source), dcj.of_genome(comparison.target), dcj.as_json(comparison.moves)
    )


@same_on_both_builds
def test_two_plastomes(shared_data):
    pytest.importorskip("Bio")
    pair = read_genomes(sorted((shared_data / "genomes").glob("*_plastome.gb.gz"))).values()
    assert compare("dcj", *pair, shared_genes=True).moves == []
    comparison = compare("dcj-indel", *pair)
    assert comparison.optimal and comparison.renamed["trnP-UGG"] == "trnP"
    assert not [gene for move in comparison.moves for gene in move.genes if "trnP" in gene]
    assert distance_matrix("dcj-indel", pair).distances[0][1] == len(comparison.moves)


@pytest.mark.parametrize("model", ["dcj", "dcj-indel"])
def test_a_chromosome_without_strands_may_be_read_from_either_end(model):
    pair = [without_strands(each) for each in (parsed("a", "a b c d | e |"), parsed("b", "d c b a | e |"))]
    with pytest.warns(GenomeWarning, match="a, b have no strands, so each gene gets the sign that shortens"):
        comparison = compare(model, *pair)
    assert (comparison.moves, comparison.optimal, comparison.signs_chosen) == ([], True, "source")
    assert "signs chosen: the minus strand of a has [a b c d]" in str(comparison)


@pytest.mark.parametrize("options", [{}, {"circular": True}, {"either_strand": True}], ids=" ".join)
@pytest.mark.parametrize("model", ["signed-reversals", "dcj"])
def test_only_the_genome_without_strands_gets_new_signs(model, options):
    rng = random.Random(model)
    for size in (1, 2, 3, 4, 5, 5, 6, 6):
        signed = [genome(name, dcj.random_chromosomes(rng, list("uvwxyz"[:size]), 1, 0)) for name in "ab"]
        candidates = [
            relabelled(f"c{n}", signed[0], each) for n, each in enumerate(every_signing(signed[0].genes))
        ]
        (truth,) = min(distance_matrix(model, [signed[1], *candidates], to="b", **options).distances[1:])
        for lacking in ([0], [1], [0, 1]):
            pair = [without_strands(each) if n in lacking else each for n, each in enumerate(signed)]
            comparison = compare(model, *pair, **options)
            assert (len(comparison.moves), comparison.optimal) == (truth, True)
            assert distance_matrix(model, pair, **options).distances[0][1] == truth
            assert comparison.signs_chosen == ("source" if 0 in lacking else "target")
            assert 0 in lacking or comparison.source.genes == pair[0].genes
            if model == "signed-reversals":
                end = replayed(
                    comparison.source.genes, [(move.kind, move.positions) for move in comparison.moves]
                )
                assert tuple(end) == comparison.target.genes
                assert 1 in lacking or end in readings(pair[1].genes, signed=True)


def test_signs_that_are_not_proven_best_give_bounds():
    rng = random.Random(0)
    names = list(map(str, range(300)))
    pair = [without_strands(genome(name, dcj.random_chromosomes(rng, names, 1, 0))) for name in "ab"]
    with pytest.warns(GenomeWarning, match="not proven.*--algorithm search"):
        comparison = compare("signed-reversals", *pair)
    unsigned = compare("reversals", *pair)
    assert comparison.lower_bound == unsigned.lower_bound < len(comparison.moves) <= len(unsigned.moves)
    assert not comparison.optimal
    matrix = distance_matrix("signed-reversals", pair)
    assert matrix.lower_bounds[0][1] < matrix.distances[0][1]


def test_a_model_that_cannot_choose_signs_says_so():
    pair = without_strands(parsed("a", "x y |")), parsed("b", "x y |")
    with pytest.warns(GenomeWarning, match="takes them all as forward"):
        assert not compare("signed-prefix-reversals-transpositions", *pair).signs_chosen


@pytest.mark.parametrize(
    ("source", "target", "renamed"),
    [
        (
            "cox1 trnS1 nad5 cob trnS2 nad1",
            "cox1 trnS nad5 cob trnS nad1",
            {"trnS1": "trnS", "trnS2": "trnS"},
        ),
        ("cox1 trnS1 nad5 cob trnS2 nad1", "cox1 trnS nad5 cob trnS2 nad1", {"trnS1": "trnS"}),
        ("rbcL -trnP psaJ trnL-UAA", "rbcL -trnP-UGG psaJ trnL-UAA", {"trnP-UGG": "trnP"}),
        ("trnL-CAA rbcL -trnL-CAA", "trnL-CAA rbcL -trnL", {"trnL-CAA": "trnL"}),
        ("trnS1 cob trnS2 trnL", "trnS1 cob trnS2 trnL", {}),
    ],
)
@pytest.mark.parametrize("options", [{}, {"drop_repeats": True}, {"shared_genes": True}], ids=" ".join)
def test_trnas_that_one_genome_cannot_tell_apart(source, target, renamed, options):
    pair = parsed("a", source + " |"), parsed("b", target + " |")
    for one, other in (pair, pair[::-1]):
        comparison = compare("dcj-indel", one, other, **options)
        assert (comparison.moves, comparison.renamed) == ([], renamed)
        assert distance_matrix("dcj-indel", [one, other], **options).distances[0][1] == 0


def test_a_vague_genome_does_not_blur_the_other_pairs():
    orders = ["p trnS1 q trnS2 r |", "p trnS q trnS r |", "p trnS2 q trnS1 r |"]
    genomes = [parsed(f"g{number}", order) for number, order in enumerate(orders)]
    with pytest.warns(GenomeWarning, match="trnS1 as trnS, trnS2 as trnS"):
        matrix = distance_matrix("dcj", genomes)
    assert [matrix.distances[i][j] for i, j in combinations(range(3), 2)] == [0, 2, 0]
    with pytest.raises(GenomeError, match="could be any of trnS1, trnS2"):
        compare("signed-reversals", genomes[0], parsed("one", "p trnS q r |"))


def test_a_long_scenario_lists_the_chosen_signs_as_runs():
    source = without_strands(Genome("a", [*range(1, 11), *range(60, 10, -1), 61, 63, 62, 64]))
    lines = str(compare("dcj", source)).splitlines()
    assert lines[1] == "  signs chosen: the minus strand of a has [60 59 ... 12 11] [63 62]"
