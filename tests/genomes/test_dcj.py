import pickle
import random
from collections import Counter
from itertools import combinations

import pytest
from support import dcj
from support.dcj_genomes import genome, parsed
from support.isolation import same_on_both_builds

from loglist import COMPILED, LogList
from loglist.genomes import DcjMove, Genome, GenomeError, compare, distance_matrix
from loglist.genomes._dcj.move import KINDS
from loglist.genomes._dcj.scenario import dcj_moves

pytestmark = pytest.mark.filterwarnings("ignore::loglist.genomes.GenomeWarning")


def checked(model, source, target, **options):
    """The comparison, and the genomes on its way as the independent checker finds them."""
    comparison = compare(model, source, target, **options)
    way = dcj.replayed(dcj.of_genome(source), dcj.of_genome(target), dcj.as_json(comparison.moves))
    assert list(map(dcj.of_genome, comparison.genomes())) == way
    assert (comparison.optimal, comparison.lower_bound) == (True, len(comparison.moves))
    return comparison, way


@pytest.mark.parametrize(
    ("model", "target", "only_source", "only_target"),
    [
        *(("dcj", target, "", "") for target in ("a b c d |", "a -b c d )", "a b | d -c |", "a | b c ) d |")),
        ("dcj-indel", "a x b |", "u", "x"),
        ("dcj-indel", "x a | b )", "u", "x"),
        ("dcj-indel", "a x ) -b |", "u", "x"),
        ("dcj-indel", "x a y |", "u", "xy"),
        ("dcj-indel", "a x | y )", "u", "xy"),
        ("dcj-indel", "a x )", "uv", "x"),
        ("dcj-indel", "a | x |", "uv", "x"),
        ("dcj-indel", "x ) y |", "uv", "xy"),
    ],
)
def test_every_small_genome_against_exhaustive_search(model, target, only_source, only_target):
    goal = parsed("goal", target)
    names = dcj.names_of(dcj.of_genome(goal)) - set(only_target) | set(only_source)
    truth = dcj.distances_to(dcj.of_genome(goal), (only_source, only_target))
    starts = sorted(
        (dcj.chromosomes_of(start), distance)
        for start, distance in truth.items()
        if dcj.names_of(start) == names
    )
    # The compiled run takes them all.
    starts = starts if COMPILED else starts[:: 1 + len(starts) // 50]
    sources = [genome(f"s{number}", chromosomes) for number, (chromosomes, _) in enumerate(starts)]
    expected = [distance for _, distance in starts]
    assert len(sources) >= 10
    assert [len(checked(model, source, goal)[0].moves) for source in sources] == expected
    assert distance_matrix(model, [goal, *sources], to="goal").distances[1:] == [[each] for each in expected]


@pytest.mark.parametrize("circles", [0, 0.4, 1])
@pytest.mark.parametrize("model", ["dcj", "dcj-indel"])
def test_scenarios_are_as_short_as_the_formula_says(model, circles):
    rng = random.Random(f"{model} {circles}")
    kinds = Counter()
    for size in (3, 6, 12, 25):
        names = [f"g{number}" for number in range(size)]
        contents = [
            names if model == "dcj" else rng.sample(names, rng.randint(size // 2, size)) for _ in range(9)
        ]
        genomes = [
            genome(f"n{n}", dcj.random_chromosomes(rng, each, 5, circles)) for n, each in enumerate(contents)
        ]
        matrix = distance_matrix(model, genomes)
        for i, j in combinations(range(9 if COMPILED or size < 12 else 4), 2):
            comparison, _ = checked(model, genomes[i], genomes[j])
            assert len(comparison.moves) == matrix.distances[i][j]
            kinds.update(move.kind for move in comparison.moves)
    if circles == 0.4:
        assert set(kinds) == set(KINDS if model == "dcj-indel" else KINDS[:-2])


def test_between_linear_genomes_a_circle_goes_back_with_the_next_move():
    rng = random.Random(0)
    circles_seen = 0
    for size in [*range(2, 12)] * 12:
        names = list(map(str, range(1, size + 1)))
        pair = [genome(name, dcj.random_chromosomes(rng, names, 4, 0)) for name in "ab"]
        comparison, way = checked("dcj", *pair)
        for step, state in enumerate(way):
            if any(circular for _, circular in dcj.chromosomes_of(state)):
                circles_seen += 1
                kinds = [move.kind for move in comparison.moves[step - 1 : step + 1]]
                assert kinds[1] == "integration" or kinds == ["circularization", "linearization"]
                assert not any(circular for _, circular in dcj.chromosomes_of(way[step + 1]))
    assert circles_seen > 30


def test_a_circle_of_long_conserved_runs_goes_back_too():
    runs = [list(range(start, start + 20)) for start in range(1, 121, 20)]
    source = Genome("a", [gene for index in (0, 3, 2, 1, 4, 5) for gene in runs[index]])
    comparison, _ = checked("dcj", source, Genome("b", range(1, 121)))
    assert [move.kind for move in comparison.moves] == ["excision", "integration"]


def test_the_moves_are_the_same_on_every_backend(backend):
    rng = random.Random(1)
    names = list(map(str, range(1, 200)))
    pair = [genome(name, dcj.random_chromosomes(rng, rng.sample(names, 180), 8, 0.3)) for name in "ab"]
    assert compare("dcj-indel", *pair, backend=backend).moves == compare("dcj-indel", *pair).moves


@pytest.mark.parametrize("circles", [0, 0.5])
@pytest.mark.parametrize("size", [100, pytest.param(1500, marks=same_on_both_builds)])
def test_a_move_takes_a_fixed_number_of_the_protocols_calls(size, circles):
    calls = Counter()

    class Counting:
        """Offers only calls of the protocol that cost O(log n), and ``handles``."""

        def __init__(self, values):
            self._items = LogList(values)

        def __len__(self):
            return len(self._items)

    def forward(name):
        def call(self, *arguments):
            calls[name] += 1
            return getattr(self._items, name)(*arguments)

        return call

    methods = ("handles", "rank", "argmin", "argmax", "reverse", "swap", "move", "extend")
    for name in (*methods, "__getitem__", "__setitem__", "__delitem__"):
        setattr(Counting, name, forward(name))
    rng = random.Random(size)
    names = list(map(str, range(size)))
    pair = [genome(name, dcj.random_chromosomes(rng, names, size // 4, circles)) for name in "ab"]
    moves = dcj_moves(*(each._with(each.chromosomes, each.circular_chromosomes) for each in pair), Counting)
    assert calls["handles"] == 1
    assert len(moves) > size // 2
    assert calls.total() <= 20 * len(moves)


def test_one_shuffled_line_needs_few_look_ups_whichever_way_it_lies():
    looked_up = []

    class Counting(LogList):
        def rank(self, handle):
            looked_up.append(handle)
            return super().rank(handle)

    rng = random.Random(0)
    names = list(map(str, range(300)))
    for _ in range(6):
        looked_up.clear()
        moves = dcj_moves(
            *(genome(name, dcj.random_chromosomes(rng, names, 1, 0)) for name in "ab"), Counting
        )
        assert len(looked_up) < 1.8 * len(moves)


@pytest.mark.parametrize(
    ("source", "target", "move"),
    [
        ("a -b c |", "a b c |", "reversal (a:h b:h) (b:t c:t) -> (a:h b:t) (b:h c:t)"),
        ("a b | c |", "a | c b |", "translocation (a:h b:t) (c:h end) -> (a:h end) (b:t c:h)"),
        ("a | b |", "a b |", "fusion (a:h end) (b:t end) -> (a:h b:t)"),
        ("a x -y b |", "a b |", "deletion [x -y] (a:h x:t) (y:t b:t) -> (a:h b:t)"),
        ("a |", "a | x )", "insertion [x] nothing -> (x:h x:t)"),
    ],
)
def test_single_moves_in_words(source, target, move):
    assert list(map(str, compare("dcj-indel", parsed("a", source), parsed("b", target)).moves)) == [move]


def test_numbered_genes_go_into_one_chromosome():
    comparison = compare("dcj", parsed("a", "3 4 | -2 -1 |"))
    assert ([move.kind for move in comparison.moves], comparison.target.chromosomes) == (
        ["fusion"],
        (tuple("1234"),),
    )
    assert compare("dcj", Genome("a", "2 3 1"), circular=True).moves == []
    assert compare("dcj", Genome("empty", "")).moves == []


def test_a_repeat_leaves_both_genomes_and_an_unshared_gene_stays():
    pair = Genome("a", "p r q r u"), Genome("b", "p q r")
    comparison = compare("dcj-indel", *pair, drop_repeats=True)
    assert (comparison.dropped, [move.genes for move in comparison.moves]) == (("r",), [("u",)])
    assert compare("dcj-indel", *pair, shared_genes=True).moves == []
    with pytest.raises(GenomeError, match=r"only a has u; .*--by dcj-indel"):
        compare("dcj", *pair, drop_repeats=True)


def test_bad_requests():
    with pytest.raises(ValueError, match="dcj has only one algorithm"):
        compare("dcj", Genome("a", "1"), algorithm="search")
    with pytest.raises(ValueError, match="dcj, dcj-indel"):
        compare("dcl", Genome("a", "1"))
    with pytest.raises(GenomeError, match="from_chromosomes"):
        compare("dcj", Genome("a", "1 $ 2"), Genome("b", "2 $ 1"))


def test_a_move_is_a_value():
    (move,) = compare("dcj", parsed("a", "x | y |"), parsed("b", "x y |")).moves
    assert {move, pickle.loads(pickle.dumps(move)), eval(repr(move))} == {
        DcjMove("fusion", [("x:h", None), (None, "y:t")], [("x:h", "y:t")])
    }
    for bad in (("swap", [], []), ("fusion", [("x", None)], []), ("fusion", [], [("x:h",)])):
        with pytest.raises(ValueError, match=r"unknown kind|an adjacency is a pair"):
            DcjMove(*bad)


def test_progress_ends_at_its_total_and_can_stop_the_run():
    source, calls = Genome("a", range(3000, 0, -1)), []
    compare("dcj", source, progress=lambda *call: calls.append(call))
    assert len(calls) > 2 and calls == sorted(calls) and calls[-1][0] == calls[-1][1]

    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        compare("dcj", source, progress=interrupt)
