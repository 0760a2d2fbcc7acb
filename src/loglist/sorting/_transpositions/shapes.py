"""Shapes. The moves that suit a set of cycles depend only on its shape: the order of its edges.

Number the edges from left to right. Byte e of the shape is the number of the edge that follows e in its
cycle. *Interval* e holds the elements between edge e and the next edge to its right. The last interval wraps
round the ends of the permutation to edge 0.
"""

from __future__ import annotations

ORIENTED = bytes([1, 2, 0])
UNORIENTED = bytes([2, 0, 1])


def rotated(shape: bytes, start: int) -> bytes:
    """The shape as it reads from edge ``start`` on, round the circle."""
    return bytes([(edge - start) % len(shape) for edge in shape[start:] + shape[:start]])


def canonical(shape: bytes) -> tuple[bytes, int]:
    """One shape that stands for all its rotations, and the edge from which it is read."""
    size = len(shape)
    strides = bytes([(successor - edge) % size for edge, successor in enumerate(shape)]) * 2
    start = min(range(size), key=lambda edge: strides[edge : edge + size])
    return rotated(shape, start), start


def shortest_loop(shape: bytes) -> list[int]:
    """The fewest intervals that lead only to each other. Empty if the shape is a whole permutation.

    An interval that ends with x *leads* to the one that starts with x + 1. Values cannot rise all the way
    round a loop, so some cycle outside the shape has edges both inside and outside the loop's intervals.
    Elias and Hartman call a loop of one interval an open gate.
    """
    size = len(shape)
    loops: list[list[int]] = []
    unseen = set(range(size))
    for interval in range(size):
        loop = []
        while interval in unseen:
            unseen.remove(interval)
            loop.append(interval)
            interval = shape[(interval + 1) % size]
        if loop:
            loops.append(loop)
    return min(loops, key=len) if len(loops) > 1 else []
