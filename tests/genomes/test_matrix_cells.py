"""The matrix pairs genes by number and ``compare`` by name, and the two must agree under every rule."""

import random
import warnings
from itertools import combinations, permutations, product

import pytest
from support.dcj import random_chromosomes
from support.dcj_genomes import without_strands
from support.gene_orders import flipped

from loglist.genomes import Genome, GenomeError, GenomeWarning, compare, distance_matrix
from loglist.genomes._distances import tiles
from loglist.genomes._distances.kernels import GeneTable
from loglist.sorting import distance_bounds

pytestmark = pytest.mark.filterwarnings("ignore::loglist.genomes.GenomeWarning")


TRNAS = ["trnS", "trnS1", "trnS1 trnS2", "trnS trnS", "trnS trnS2"]


def untidy_genomes(rng, most_chromosomes):
    genomes = [Genome("empty", "")]
    for number in range(7):
        names = list("abcdefg")[: rng.choice([7, 7, 5])] + rng.choice([[], [], ["a"], ["x"], ["x", "x", "y"]])
        names += rng.choice([[], *(each.split() for each in TRNAS)])
        genes, marks = zip(*random_chromosomes(rng, names, most_chromosomes, 0.3), strict=True)
        genomes.append(Genome.from_chromosomes(f"g{number}", genes, circular=marks))
    twins = [
        Genome.from_chromosomes(f"{each.name}'", each.chromosomes, circular=each.circular_chromosomes)
        for each in genomes[1:3]
    ]
    genomes[2], genomes[3] = map(without_strands, genomes[2:4])
    return rng.sample(genomes + twins, 10)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"shared_genes": True},
        {"shared_genes": True, "circular": True},
        {"shared_genes": True, "circular": False, "either_strand": True, "min_shared": 5},
        {"drop_repeats": True},
        {"ignore_signs": True, "min_shared": 7},
    ],
    ids=" ".join,
)
@pytest.mark.parametrize("model", ["signed-reversals", "block-interchanges", "dcj", "dcj-indel"])
def test_each_cell_is_what_compare_finds(monkeypatch, model, options):
    monkeypatch.setattr(tiles, "_GENES_IN_SEARCHED_TILE", 200)
    options = {"ignore_signs": model == "block-interchanges", **options}
    genomes = untidy_genomes(random.Random(f"{model}{options}"), 3 if "dcj" in model else 1)
    matrix = distance_matrix(model, genomes, **options)
    failures, dropped = {}, {genome.name: set() for genome in genomes}
    for (i, a), (j, b) in combinations(enumerate(genomes), 2):
        try:
            found = compare(model, a, b, **options)
        except GenomeError as error:
            failures[a.name, b.name], cell = str(error), (None, None)
        else:
            kept = [{gene.lstrip("-") for gene in each.genes} for each in (found.source, found.target)]
            cell = len(found.moves), len(kept[0] & kept[1])
            for genome in (a, b):
                dropped[genome.name] |= {gene.lstrip("-") for gene in genome.genes} & set(found.dropped)
        assert (
            (matrix.distances[i][j], matrix.shared[i][j])
            == (matrix.distances[j][i], matrix.shared[j][i])
            == cell
        )
    assert matrix.failures == failures
    assert matrix.dropped == {name: sorted(genes) for name, genes in dropped.items() if genes}
    for index, genome in enumerate(genomes):
        calls = []
        one = distance_matrix(
            model, genomes, to=genome.name, progress=lambda *call, calls=calls: calls.append(call), **options
        )
        assert (one.distances, one.shared) == tuple(
            [[row[index]] for row in table] for table in (matrix.distances, matrix.shared)
        )
        assert one.failures == {pair: cause for pair, cause in failures.items() if genome.name in pair}
        assert calls[-1] == (9, 9)


def test_the_other_end_is_named_exactly_when_it_is_closer():
    goal = Genome("goal", "1 2 3 4")
    for order, signs in product(permutations(range(1, 5)), product((1, -1), repeat=4)):
        values = [gene * sign for gene, sign in zip(order, signs, strict=True)]
        direct, other = (
            distance_bounds("signed-reversals", each)[0] for each in (values, [-v for v in values[::-1]])
        )
        pair = [goal, Genome("a", values)]
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            assert distance_matrix("signed-reversals", pair).distances[0][1] == direct
            assert distance_matrix("signed-reversals", pair, either_strand=True).distances[0][1] == min(
                direct, other
            )
        assert ["--either-strand" in str(note.message) for note in notes] == [True] * (other < direct)


@pytest.mark.parametrize("model", ["signed-reversals", "transpositions", "prefix-reversals-transpositions"])
def test_a_line_from_its_other_end(model):
    genes = list("abcde")
    pair = Genome("a", genes), Genome("b", flipped(genes) if model.startswith("signed") else genes[::-1])
    for measure in (
        lambda **options: len(compare(model, *pair, **options).moves),
        lambda **options: distance_matrix(model, pair, **options).distances[0][1],
    ):
        with pytest.warns(GenomeWarning, match="--either-strand"):
            assert measure() > 0
        assert measure(either_strand=True) == 0


def test_a_distance_from_few_genes_is_warned_of():
    pair = Genome("a", "COI COII ND1 ND2 atp6"), Genome("b", "cox2 nad1 -cox1 nad2 atp6")
    for call in (
        lambda **options: compare("dcj", *pair, **options),
        lambda **options: distance_matrix("dcj", pair, **options),
    ):
        with pytest.warns(
            GenomeWarning, match=r"a and b \(1 of 5\).*--families.*--standard-names.*--min-shared"
        ):
            call(shared_genes=True)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        half = Genome("a", "p q r s"), Genome("b", "p q x y z")
        assert distance_matrix("dcj", half, shared_genes=True).shared == [[4, 2], [2, 5]]
        assert compare("dcj", *half, shared_genes=True).moves == []
    with pytest.raises(GenomeError, match="share only 2 single-copy genes, and --min-shared asks for 3"):
        compare("dcj", *half, shared_genes=True, min_shared=3)


def test_equal_orders_are_compared_once(monkeypatch):
    sorted_orders = []

    def spy(model, permutation, **options):
        sorted_orders.append(permutation)
        return distance_bounds(model, permutation, **options)

    monkeypatch.setattr(tiles, "distance_bounds", spy)
    genomes = [Genome(f"g{number}", "a c b d" if number % 2 else "a b c d") for number in range(40)]
    assert distance_matrix("block-interchanges", genomes, circular=True).distances[0] == [0, 1] * 20
    assert len(sorted_orders) == 3


def test_the_gene_table_numbers_as_a_dictionary_does():
    rng, table, numbers = random.Random(0), GeneTable(), {}
    for size in (0, 3, 40, 700, 5, 1500):
        genes = [
            rng.choice(["", "-"]) + rng.choice(["", "g-", "\u5c0f"]) + str(rng.randrange(size))
            for _ in range(size)
        ]
        names = [gene.removeprefix("-") for gene in genes]
        repeated = {name for name in names if names.count(name) > 1}
        codes, singles = table.encode(" ".join(genes), size, False)
        assert list(codes) == [
            4 * numbers.setdefault(name, len(numbers)) + 2 * (name in repeated) + (gene != name)
            for gene, name in zip(genes, names, strict=True)
        ]
        assert singles == len(set(names) - repeated)
    assert table.names() == list(numbers)
