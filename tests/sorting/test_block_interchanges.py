import random

import pytest
from support.counting_sequence import counting
from support.rearrangements import check_scenario, random_permutation, true_distances

from loglist import COMPILED, LogList
from loglist.sorting import _block_interchanges, distance_bounds, sort_by
from loglist.sorting._sort import sort_on

MODEL = "block-interchanges"


@pytest.mark.parametrize("probes", [0, _block_interchanges.PROBES_PER_ELEMENT], ids=["maxima", "ranks"])
def test_every_small_permutation_gets_a_shortest_scenario(probes, monkeypatch):
    monkeypatch.setattr(_block_interchanges, "PROBES_PER_ELEMENT", probes)
    for n in range(8 if COMPILED else 7):
        for order, distance in true_distances(MODEL, n).items():
            scenario = sort_by(MODEL, order)
            check_scenario(MODEL, order, scenario, distance)
            assert scenario.optimal
            assert distance_bounds(MODEL, order) == (scenario.lower_bound, distance) == (distance, distance)


@pytest.mark.parametrize(
    ("probes", "uses_maxima"), [(1, True), (_block_interchanges.PROBES_PER_ELEMENT, False)]
)
def test_range_maxima_take_over_only_when_the_probes_run_out(probes, uses_maxima, monkeypatch):
    monkeypatch.setattr(_block_interchanges, "PROBES_PER_ELEMENT", probes)
    order = random_permutation(random.Random(0), 1000)
    make_sequence, calls = counting(LogList)
    scenario = sort_on(make_sequence, MODEL, order)
    check_scenario(MODEL, order, scenario)
    assert len(scenario.moves) == distance_bounds(MODEL, order)[0]
    assert (calls["max"] > 0) == uses_maxima
    assert calls["rank"] <= probes * 1000 + 30 + 3 * len(scenario.moves)
