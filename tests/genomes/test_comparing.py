import io
import itertools
import random

import pytest
from support.gene_orders import flipped, followed, readings, replayed
from support.rearrangements import is_legal, legal_moves, rearranged

from loglist import COMPILED
from loglist.genomes import Genome, GenomeError, compare, distance_matrix, read_genomes
from loglist.sorting import MODELS

pytestmark = pytest.mark.filterwarnings("ignore:.*--either-strand")


def plain_moves(comparison):
    return [(move.kind, move.positions) for move in comparison.moves]


def shuffled(rng, genes, signed):
    genes = rng.sample(genes, len(genes))
    return [flipped([gene])[0] if signed and rng.random() < 0.5 else gene for gene in genes]


@pytest.mark.parametrize("size", [1, 9, 40])
@pytest.mark.parametrize("model", MODELS)
def test_scenarios_replay_in_the_genes_own_names(model, size):
    rng = random.Random(size)
    genes = [f"trn{number}(UCN)" for number in range(size)]
    source, target = (shuffled(rng, genes, MODELS[model].signed) for _ in range(2))
    comparison = compare(model, Genome("a", source), Genome("b", target))
    assert all(is_legal(model, size, *move) for move in plain_moves(comparison))
    assert replayed(source, plain_moves(comparison)) == target
    assert followed(source, str(comparison)) == target
    orders = list(comparison.orders())
    assert (orders[0], orders[-1]) == (tuple(source), tuple(target))
    assert len(orders) == len(comparison.moves) + 1
    assert comparison.target.genes == tuple(target)
    quality = "(exact)" if comparison.optimal else f"(upper bound; lower bound {comparison.lower_bound})"
    assert quality in str(comparison)


def circular_distances(model, target):
    """Breadth-first search over circles, with every move of every way to write each down."""
    signed = MODELS[model].signed
    identity = tuple(range(1, len(target) + 1))
    outcomes = {rearranged(identity, *move) for move in legal_moves(model, len(target))}
    distances = dict.fromkeys(map(tuple, readings(target, signed)), 0)
    circles = [tuple(target)]
    for circle in circles:
        for written in readings(circle, signed):
            # A negative index finds the gene on its other strand.
            genes = [None, *written, *flipped(written)]
            for outcome in outcomes:
                reached = tuple(map(genes.__getitem__, outcome))
                if reached not in distances:
                    distances |= dict.fromkeys(map(tuple, readings(reached, signed)), distances[circle] + 1)
                    circles.append(reached)
    return distances


@pytest.mark.parametrize(
    ("model", "target"),
    [
        ("signed-reversals", "a"),
        ("signed-reversals", "-b a"),
        ("signed-reversals", "c -a e -d b"),
        ("block-interchanges", "b a"),
        ("block-interchanges", "c a f e d b"),
        ("transpositions", "c a f e d b"),
    ],
)
def test_circles_against_exhaustive_search(model, target):
    goal = Genome("goal", target, circular=True)
    ends = readings(goal.genes, MODELS[model].signed)
    starts = sorted(circular_distances(model, goal.genes).items())
    # The compiled run takes them all.
    for source, distance in starts if COMPILED else starts[:: 1 + len(starts) // 100]:
        comparison = compare(model, Genome("start", source, circular=True), goal)
        end = replayed(source, plain_moves(comparison))
        assert end in ends
        assert tuple(end) == comparison.target.genes
        assert comparison.lower_bound <= distance <= len(comparison.moves)
        assert comparison.optimal or not MODELS[model].exact
        assert len(comparison.moves) == distance or not comparison.optimal


def test_a_circle_is_as_far_from_a_target_in_the_matrix_as_in_a_scenario():
    rng = random.Random(1)
    genomes = [Genome(f"g{n}", shuffled(rng, list("abcdefghij"), signed=True)) for n in range(9)]
    matrix = distance_matrix("signed-reversals", genomes, circular=True)
    assert matrix.distances == [
        [len(compare("signed-reversals", a, b, circular=True).moves) for b in genomes] for a in genomes
    ]


@pytest.mark.parametrize(
    ("genes", "options", "end", "count"),
    [
        ("1 -7 6 -10 9 -8 2 -11 -3 5 4", {}, "1 2 3 4 5 6 7 8 9 10 11", 7),
        ("-1 -0 2", {}, "0 1 2", 1),
        ("-2 -1 -3", {"circular": True}, "-2 -1 -3", 0),
        ("2 -1 -2 -10 -9 30", {"shared_genes": True}, "1 9 10 30", 2),
        ("-1 2", {"ignore_signs": True}, "1 2", 0),
        ("", {}, "", 0),
        ("", {"circular": True}, "", 0),
    ],
)
def test_sorting_without_a_target(genes, options, end, count):
    comparison = compare("signed-reversals", Genome("a", genes), **options)
    assert replayed(comparison.source.genes, plain_moves(comparison)) == end.split()
    assert len(comparison.moves) == count


def test_shared_genes_are_those_that_occur_once_in_both():
    source, target = Genome("a", "p x -z r -y -r"), Genome("b", "x y q z r")
    comparison = compare("signed-reversals", source, target, shared_genes=True)
    assert (comparison.source.genes, comparison.target.genes) == (("x", "-z", "-y"), ("x", "y", "z"))
    assert comparison.dropped == ("p", "r", "q")
    assert "dropped: p, r, q" in str(comparison)


@pytest.mark.parametrize(
    ("model", "text", "message"),
    [
        ("signed-reversals", ">a\n1 2\n-1", "line 3: 1 is repeated in a; --shared-genes"),
        ("signed-reversals", "1\n2\n\n2", "line 4: 2 is repeated in order 1"),
        ("signed-reversals", ">a\n1\n4 2", "line 3: 3 is missing from a and 4 is too large"),
        ("signed-reversals", ">a\n0\n3 1", r"2 is missing .* holds 0\.\.2"),
        ("signed-reversals", "1 " + "9" * 400, "2 is missing"),
        ("signed-reversals", ">a\n1\ncob", "line 3: 'cob' is not an integer.*--to"),
        ("signed-reversals", ">a\nx\ny\n>b\nx z", "line 3: .*only a has y; only b has z; --shared-genes"),
        ("signed-reversals", ">a\nx\n>b\nx z", "line 4: .*: only b has z;"),
        ("signed-reversals", ">a\nx\n>b\ny", "a and b share no gene"),
        ("signed-reversals", ">a\nx y\n>b\nx $\ny", "line 5: b has 2 chromosomes.*--by dcj"),
        ("signed-reversals", ">a\nx y\n>b\nx y )", "line 3: b is circular and a is not.*--circular"),
        ("transpositions", ">a\nx y\n>b\ny -x", "line 4: -x in b is negative.*--ignore-signs"),
        ("prefix-transpositions", ">a\n2 1)", "a is circular.*--linear"),
    ],
)
@pytest.mark.filterwarnings("ignore::loglist.genomes.GenomeWarning")
def test_refusals_name_the_gene_the_line_and_the_flag(model, text, message):
    with pytest.raises(GenomeError, match=message):
        compare(model, *read_genomes(io.StringIO(text)).values())


def test_the_caller_overrides_a_mark():
    circle = Genome("a", "2 1", circular=True)
    assert len(compare("block-interchanges", circle).moves) == 0
    assert len(compare("block-interchanges", circle, circular=False).moves) == 1
    with pytest.raises(GenomeError, match="no meaning on a circle"):
        compare("suffix-transpositions", circle, circular=True)


@pytest.mark.parametrize("circular", [False, True])
def test_unsigned_reversals_against_exhaustive_search(circular):
    goal = tuple("abcdef")
    ends = [*readings(goal, signed=False), *readings(goal[::-1], signed=False)] if circular else [goal]
    distances = dict.fromkeys(map(tuple, ends), 0)
    queue = list(distances)
    for order in queue:
        for i, j in itertools.combinations(range(7), 2):
            reached = order[:i] + order[i:j][::-1] + order[j:]
            for written in map(tuple, readings(reached, signed=False) if circular else [reached]):
                if written not in distances:
                    distances[written] = distances[order] + 1
                    queue.append(written)
    sample = [Genome(str(number), order) for number, order in enumerate(queue[::7])]
    matrix = distance_matrix("reversals", sample, to="0", circular=circular)
    assert matrix.distances == matrix.lower_bounds == [[distances[each.genes]] for each in sample]
    for source in sample:
        comparison = compare("reversals", source, sample[0], circular=circular)
        assert (len(comparison.moves), comparison.optimal) == (distances[source.genes], True)
        assert distances[tuple(replayed(source.genes, plain_moves(comparison)))] == 0


@pytest.mark.parametrize("model", ["prefix-transpositions", "transpositions", "reversals"])
def test_search_reaches_scenarios_and_matrices(model):
    rng = random.Random(3)
    genomes = [Genome(f"g{n}", shuffled(rng, list(map(str, range(1, 8))), signed=False)) for n in range(5)]
    matrix = distance_matrix(model, genomes, algorithm="search")
    assert matrix.distances == matrix.lower_bounds
    assert [
        len(compare(model, each, genomes[0], algorithm="search").moves) for each in genomes
    ] == matrix.distances[0]
