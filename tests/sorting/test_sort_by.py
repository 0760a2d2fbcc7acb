"""What holds for every model."""

import gc
import inspect
import random
import signal
import subprocess
import sys
from functools import cache, partial

import numpy
import pytest
from support.counting_sequence import counting
from support.isolation import same_on_both_builds
from support.rearrangements import all_permutations, check_scenario, is_signed, random_permutation
from support.sorting_inputs import scrambled

from loglist import COMPILED, LogList, sorting
from loglist.sorting import MODELS, Scenario, distance_bounds, sort_by
from loglist.sorting._sort import sort_on
from loglist.testing import ReferenceList

ALGORITHMS = [(name, algorithm) for name, model in MODELS.items() for algorithm in model.algorithms or [None]]
ONE_LIST_MODELS = [name for name, model in MODELS.items() if model.at_ends] + ["block-interchanges"]


def samples(model, n, algorithm=None):
    if algorithm == "search":
        n = min(n, 30 if COMPILED else 9)
    rng, signed = random.Random(n), is_signed(model)
    return [random_permutation(rng, n, signed), scrambled(rng, n, signed, n // 10), list(range(n, 0, -1))]


@cache
def on_the_reference_model(model, order, algorithm):
    scenario = sort_on(ReferenceList, model, order, algorithm=algorithm)
    check_scenario(model, order, scenario)
    return scenario


@pytest.mark.parametrize(("model", "algorithm"), ALGORITHMS)
def test_each_backend_makes_the_moves_of_the_reference_model(model, algorithm, backend):
    for order in samples(model, 150 if COMPILED else 30, algorithm):
        untouched = list(order)
        scenario = sort_by(model, order, backend=backend, algorithm=algorithm)
        assert order == untouched
        assert scenario == on_the_reference_model(model, tuple(order), algorithm)


@pytest.mark.parametrize(("model", "algorithm"), ALGORITHMS)
def test_tiny_sizes(model, algorithm):
    for n in range(3):
        assert sort_by(model, range(1, n + 1), algorithm=algorithm) == Scenario([], 0, True)
        for order in all_permutations(n, is_signed(model)):
            check_scenario(model, order, sort_by(model, order, algorithm=algorithm))


@same_on_both_builds
@pytest.mark.parametrize(("model", "algorithm"), ALGORITHMS)
def test_distance_bounds_agree_with_the_scenario(model, algorithm):
    for order in samples(model, 30, algorithm):
        scenario = sort_by(model, order, algorithm=algorithm)
        count = len(scenario.moves)
        expected = (count, count if scenario.optimal else scenario.lower_bound)
        assert distance_bounds(model, order, algorithm=algorithm) == expected


@same_on_both_builds
@pytest.mark.parametrize("model", ONE_LIST_MODELS)
def test_calls_on_the_sequence_are_linear_in_number(model):
    for n in (100, 3000):
        for order in samples(model, n):
            make_sequence, calls = counting(LogList)
            scenario = sort_on(make_sequence, model, order)
            assert calls["handles"] == 1
            assert calls["move"] + calls["reverse"] + calls["swap"] == len(scenario.moves)
            assert calls.total() <= 12 * n


@pytest.mark.parametrize(("model", "algorithm"), ALGORITHMS)
def test_progress_rises_to_its_total(model, algorithm):
    if algorithm == "search" and not COMPILED:
        pytest.skip("slow when interpreted, and the reports are the same")
    reports = []
    n = (2000 if algorithm == "search" and MODELS[model].at_ends else 5000) if COMPILED else 200
    order = random_permutation(random.Random(0), n, is_signed(model))
    sort_by(model, order, algorithm=algorithm, progress=lambda *report: reports.append(report))
    done, totals = zip(*reports, strict=True)
    assert list(done) == sorted(done)
    assert set(totals) == {done[-1]}
    assert len(set(done)) >= (4 if COMPILED else 1)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
@pytest.mark.parametrize("model", ["prefix-transpositions", "block-interchanges"])
def test_a_signal_stops_the_loop(model):
    made = []

    def make_sequence(values):
        made.append(LogList(values))
        # This timer counts the process's own CPU time, so it fires in the run however busy the machine is.
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.001)
        return made[-1]

    order = random_permutation(random.Random(0), 100_000 if COMPILED else 5000)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    # Hypothesis gives the collector a callback, and an interrupt that lands in one is discarded.
    gc.disable()
    try:
        with pytest.raises(KeyboardInterrupt):
            sort_on(make_sequence, model, order)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
        gc.enable()
    assert made[-1] != sorted(order)


@pytest.mark.parametrize(
    "convert", [tuple, iter, LogList, numpy.array, partial(numpy.array, dtype=numpy.uint8)]
)
def test_any_ordered_iterable_of_integers_will_do(convert):
    order = [3, 1, 4, 2]
    assert sort_by("prefix-transpositions", convert(order)) == sort_by("prefix-transpositions", order)


@pytest.mark.parametrize("entry", [sort_by, distance_bounds])
@pytest.mark.parametrize(
    ("model", "order", "error", "message"),
    [
        (
            "transpositions",
            [1, 3, 3],
            ValueError,
            r"3 at position 3 is repeated \(first at position 2\), and 2 is",
        ),
        ("signed-reversals", [2, -2], ValueError, "-2 at position 2 is repeated"),
        ("block-interchanges", [1, 4, 2], ValueError, "4 at position 2 is outside 1..3, and 3 is missing"),
        ("signed-reversals", [-3, 1], ValueError, "-3 at position 1 is outside 1..2, and 2 is missing"),
        ("signed-reversals", [0, 1], ValueError, "0 at position 1 is outside 1..2"),
        ("transpositions", [1, 0], ValueError, "0 at position 2 is outside 1..2"),
        ("transpositions", [1, 10**5000], ValueError, "bits at position 2 is outside"),
        ("prefix-transpositions", [2, -1], ValueError, "-1 at position 2 is negative.* only 1..2.*signed-"),
        ("transpositions", [1, 2.0], TypeError, "2.0 at position 2 is not an integer"),
        ("transpositions", ["1"], TypeError, "'1' at position 1 is not an integer"),
        ("transpositions", [True], TypeError, "True at position 1 is not an integer"),
        ("transpositions", numpy.ones((1, 1), int), TypeError, "at position 1 is not an integer"),
        ("transpositions", {2, 1}, TypeError, "not a set"),
        ("transpositions", {1: 2, 2: 1}, TypeError, "not a dict"),
        ("transpositions", "2 1", TypeError, "not a str"),
        ("flips", [1], ValueError, "unknown model 'flips'; choose from prefix-tr.*signed-reversals"),
        ([2, 1], "transpositions", ValueError, "unknown model"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_named(entry, model, order, error, message):
    with pytest.raises(error, match=message):
        entry(model, order)


@pytest.mark.parametrize("entry", [sort_by, distance_bounds])
@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        ("transpositions", {"algorithm": "2"}, "choose from '1.375', '1.5'"),
        ("transpositions", {"algorithm": 1.5}, "choose from '1.375', '1.5'"),
        ("block-interchanges", {"algorithm": "1.5"}, "has only one"),
        ("block-interchanges", {"backend": "rope"}, "btree"),
    ],
)
def test_bad_options_are_named(entry, model, options, message):
    with pytest.raises(ValueError, match=message):
        entry(model, [1], **options)


def test_progress_must_be_callable():
    with pytest.raises(TypeError, match="progress must be callable"):
        sort_by("transpositions", [1], progress=True)


def test_the_table_of_models_is_read_only():
    with pytest.raises(TypeError):
        MODELS["mine"] = MODELS["transpositions"]
    with pytest.raises(AttributeError):
        MODELS["transpositions"].signed = True


def test_every_public_callable_has_a_signature():
    public = {name: getattr(sorting, name) for name in sorting.__all__}
    for owner, cls in [each for each in public.items() if inspect.isclass(each[1])]:
        public |= {f"{owner}.{name}": getattr(cls, name) for name in dir(cls) if not name.startswith("_")}
    parameters = {
        name: list(inspect.signature(each).parameters) for name, each in public.items() if callable(each)
    }
    assert parameters == {
        "Model": ["name", "signed", "at_ends", "exact", "algorithms", "guarantee"],
        "Move": ["kind", "positions"],
        "Move.apply": ["self", "sequence"],
        "Scenario": ["moves", "lower_bound", "optimal"],
        "distance_bounds": ["model", "permutation", "backend", "algorithm"],
        "sort_by": ["model", "permutation", "backend", "algorithm", "progress"],
    }
    assert list(inspect.signature(sorting.Move("reversal", (1, 2)).apply).parameters) == ["sequence"]


def test_importing_loads_no_algorithm():
    program = "import sys, loglist.sorting; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout
    assert "loglist.sorting._models" in loaded
    for family in ("_ends", "_block_interchanges", "_transpositions", "_signed_reversals", "_reversals"):
        assert f"loglist.sorting.{family}" not in loaded
