"""Insertions and deletions as ordinary moves, after Compeau.

Each genome is completed with circles made of the genes that it lacks. To integrate such a circle is to
insert its genes, and to excise one is to delete them. The circles are chosen to make the completed genomes
as close as possible. Then a shortest scenario between the completed genomes is also a shortest one with
indels. It never spends a move inside an added circle, because leaving that move out would beat the distance.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from loglist.genomes._dcj.move import DcjMove, entered_by

TELOMERE = -1
ABSENT = -2


def complete(now: list[int], goal: list[int], lost: Sequence[int], gained: Sequence[int]) -> None:
    """Give mates to the ``lost`` ends in ``goal``, and to the ``gained`` ends in ``now``. O(n).

    Each of them is the end of a path. The best choice closes one path into a cycle. The next best closes two
    paths into one cycle. The third makes a path from a telomere of one genome to a telomere of the other.
    """
    lost_far = {end: _far_end(end, now, goal) for end in lost}
    gained_far = {end: _far_end(end, goal, now) for end in gained}
    bridges = [(end, far) for end, (far, mates) in lost_far.items() if mates is now and now[far] == ABSENT]
    lost_pairs = _pairs(lost_far, goal, [end for end, _ in bridges])
    gained_pairs = _pairs(gained_far, now, [end for _, end in bridges])
    for mates, pairs in ((goal, lost_pairs), (now, gained_pairs)):
        for one, other in pairs:
            mates[one], mates[other] = other, one


def _far_end(end: int, mates: list[int], other: list[int]) -> tuple[int, list[int]]:
    """The path's last end, and the genome in which that has no mate."""
    while mates[end] >= 0:
        end, mates, other = mates[end], other, mates
    return end, mates


def _pairs(
    far_ends: dict[int, tuple[int, list[int]]], lacking: list[int], bridges: list[int]
) -> list[tuple[int, int]]:
    """``bridges`` are the ends whose path leads to a gene that the other genome lacks."""
    pairs = []
    here: list[int] = []
    there: list[int] = []
    for end, (far, mates) in far_ends.items():
        if mates[far] == TELOMERE:
            (here if mates is lacking else there).append(end)
        elif mates is lacking and end < far:
            pairs.append((end, far))
    pairs += zip(here, there, strict=False)
    rest = bridges + here[len(there) :] + there[len(here) :]
    return pairs + list(zip(rest[::2], rest[1::2], strict=True))


class AddedCircles:
    """The circles that completed one genome, and how many of the adjacencies of each the other lacks."""

    def __init__(
        self, mates: list[int], other: list[int], ends: Iterable[int], label: Callable[[int], str | None]
    ) -> None:
        self._mates, self._label = mates, label
        self._circle_of: dict[int, int] = {}
        self._differences: dict[int, int] = {}
        for first in ends:
            if first not in self._circle_of:
                entries = self._entries(first)
                self._circle_of.update((end ^ side, first) for end in entries for side in (0, 1))
                self._differences[first] = sum(mates[end] != other[end] for end in entries)

    def whole_chromosomes(self, kind: str) -> Iterator[DcjMove]:
        """An added circle that the other genome already has is inserted or deleted as a whole."""
        for first, differences in self._differences.items():
            if not differences:
                closing = [(self._label(self._mates[first]), self._label(first))]
                cut, joined = (closing, []) if kind == "deletion" else ([], closing)
                yield DcjMove(kind, cut, joined, self.genes_from(first))

    def is_opened_at(self, end: int) -> bool:
        """Whether a cut beside this end is the first in a circle."""
        return end in self._circle_of and self._differences.pop(self._circle_of[end], None) is not None

    def is_closed_by(self, end: int, mate: int) -> bool:
        """Whether this new adjacency is the last that a circle lacked."""
        if end not in self._circle_of or self._mates[end] != mate:
            return False
        self._differences[self._circle_of[end]] -= 1
        return not self._differences[self._circle_of[end]]

    def genes_from(self, first: int) -> tuple[str, ...]:
        return tuple(entered_by(str(self._label(end))) for end in self._entries(first))

    def _entries(self, first: int) -> list[int]:
        entries = [first]
        while (end := self._mates[entries[-1] ^ 1]) != first:
            entries.append(end)
        return entries
