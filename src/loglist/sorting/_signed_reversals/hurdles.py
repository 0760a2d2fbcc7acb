"""The reversals that clear the hurdles, after which no component is unoriented."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._arrays import Arena
    from loglist.sorting._breakpoint_graph import BreakpointGraph


def distance_and_hurdle_moves(values: list[int]) -> tuple[int, list[tuple[int, int]]]:
    """The distance, and the reversals that clear the hurdles. O(n).

    A reversal is given as two extremities, one in each gap that it cuts. A reversal between two hurdles
    orients them and every component that separates them. Pairing each hurdle with the one opposite it on the
    circle reaches every unoriented component, so the graph is built only once.
    """
    graph, arena = BreakpointGraph(len(values)), Arena()
    distance = graph.distance(arena.copy_of(values), len(values))
    hurdles = [graph.runs[run] for run in range(graph.run_count) if graph.meetings[graph.runs[run]] == 1]
    extremities = graph.extremities
    reversals = []
    if len(hurdles) % 2:
        simple = graph.simple_hurdle()
        if simple < 0:
            # A fortress: one hurdle has to serve in two pairs.
            hurdles.insert(0, hurdles[0])
        else:
            # Reversing between the extremities of one of its arcs orients a hurdle, and keeps the cycles.
            hurdles.remove(simple)
            reversals.append((extremities[2 * simple], extremities[2 * simple] ^ 1))
    half = len(hurdles) // 2
    for pair in range(half):
        one: Int = hurdles[pair]
        opposite: Int = hurdles[half + pair]
        reversals.append((extremities[2 * one], extremities[2 * opposite]))
    return distance, reversals


def component_spans(values: list[int]) -> tuple[list[int], list[int]]:
    """For each gap, the first and the last gap of its component.

    Every element must be positive, and every gap a breakpoint.
    """
    graph, arena = BreakpointGraph(len(values)), Arena()
    graph.distance(arena.copy_of(values), len(values))
    firsts = [graph.names[gap] for gap in range(graph.gap_count)]
    return firsts, [graph.last_gaps[graph.names[gap]] for gap in range(graph.gap_count)]
