"""What a scenario needs from the breakpoint graph: the reversals that leave no unoriented component."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._arrays import Arena
    from loglist.sorting._breakpoint_graph import BreakpointGraph


def survey(values: list[int]) -> tuple[int, list[tuple[int, int]]]:
    """The distance, and each clearing reversal as an end in either of its gaps. O(n).

    A reversal between two hurdles orients them and all that separates them. Pairing each hurdle with
    the one opposite it on the circle reaches every unoriented component, so one survey serves for all.
    """
    graph, arena = BreakpointGraph(len(values)), Arena()
    distance = graph.distance(arena.copy_of(values), len(values))
    hurdles = [graph.runs[run] for run in range(graph.run_count) if graph.meetings[graph.runs[run]] == 1]
    ends = graph.ends
    reversals = []
    if len(hurdles) % 2:
        simple = graph.simple_hurdle()
        if simple < 0:
            # A fortress: one hurdle has to serve in two pairs.
            hurdles.insert(0, hurdles[0])
        else:
            # Reversing between the ends of one of its arcs orients a hurdle alone, and keeps the cycles.
            hurdles.remove(simple)
            reversals.append((ends[2 * simple], ends[2 * simple] ^ 1))
    half = len(hurdles) // 2
    for pair in range(half):
        one: Int = hurdles[pair]
        opposite: Int = hurdles[half + pair]
        reversals.append((ends[2 * one], ends[2 * opposite]))
    return distance, reversals


def component_spans(values: list[int]) -> tuple[list[int], list[int]]:
    """For each gap of a positive permutation that has only breakpoints, its component's first and last."""
    graph, arena = BreakpointGraph(len(values)), Arena()
    graph.distance(arena.copy_of(values), len(values))
    firsts = [graph.names[gap] for gap in range(graph.gap_count)]
    return firsts, [graph.last_gaps[graph.names[gap]] for gap in range(graph.gap_count)]
