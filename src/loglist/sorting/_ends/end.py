"""The mirror that turns a suffix into a prefix."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._ends.links import Links
    from loglist.sorting._ends.trial import TrialPermutation


@cython.final
@cython.cclass
class End:
    """The permutation as seen from one end, so that every move is a prefix move.

    From the right end, position i is called n + 1 - i and value ±x is called ±(n + 1 - x). That changes
    neither the identity nor the breakpoints.

    A transposition takes the prefix that ends in the element ``last``, and puts it just after the element
    ``host``. An element's *leader* is its left neighbour, and its *follower* is its right neighbour.

    Neighbours come from ``links`` if ``linked`` is true. Links need the direction of each element, which
    unsigned reversals do not record. In that case ``links`` is empty, and neighbours are read from the
    sequence.
    """

    n: Int
    mirrored: bool
    _trial: TrialPermutation
    _links: Links
    _linked: bool

    def __init__(self, trial: TrialPermutation, links: Links, linked: bool, mirrored: bool) -> None:
        self._trial, self._links, self._linked = trial, links, linked
        self.n, self.mirrored = trial.permutation.n, mirrored

    @cython.cfunc
    @cython.exceptval(check=False)
    def mirror(self, number: Int) -> Int:
        if not self.mirrored:
            return number
        return self.n + 1 - number if number >= 0 else -(self.n + 1) - number

    @cython.cfunc
    @cython.exceptval(check=False)
    def _as_linked(self, value: Int) -> Int:
        """From the right end, the links are read backwards."""
        return -self.mirror(value) if self.mirrored else value

    @cython.cfunc
    @cython.inline
    def pos(self, value: Int) -> Int:
        """The position of ``value``. It is negated if the permutation holds ``-value`` instead."""
        magnitude: Int = abs(value)
        if magnitude == 0 or magnitude > self.n:
            return value
        position = self.mirror(self._trial.pos(self.mirror(magnitude)))
        # The trial permutation treats every reversal as signed, so its sign is dropped for unsigned ones.
        return abs(position) if not self._linked else position if value > 0 else -position

    @cython.cfunc
    @cython.exceptval(check=False)
    def follower(self, value: Int) -> Int:
        """The element after ``value``, according to the links. ``follower(0)`` is the first element."""
        linked = self._links.follower(self._as_linked(value))
        return self.mirror(-linked) if self.mirrored else linked

    @cython.cfunc
    @cython.exceptval(check=False)
    def leader(self, value: Int) -> Int:
        """The element before ``value``, according to the links."""
        return -self.follower(-value)

    @cython.cfunc
    def after(self, value: Int, position: Int) -> Int:
        """The element after ``value``, which stands at ``position``."""
        return self.follower(value) if self._linked else self._at(position + 1)

    @cython.cfunc
    def before(self, value: Int, position: Int) -> Int:
        return self.leader(value) if self._linked else self._at(position - 1)

    @cython.cfunc
    def _at(self, position: Int) -> Int:
        return self.mirror(self._trial.permutation.at(self.mirror(position)))

    @cython.cfunc
    def transpose(self, last: Int, j: Int, host: Int, k: Int) -> None:
        """The transposition (1, j, k), which puts the prefix that ends in ``last`` behind ``host``."""
        if self._linked:
            self._links.transpose(self._as_linked(0), self._as_linked(last), self._as_linked(host))
        if self.mirrored:
            self._trial.transpose(self.n + 2 - k, self.n + 2 - j, self.n + 1)
        else:
            self._trial.transpose(1, j, k)

    @cython.cfunc
    def reverse(self, follower: Int, j: Int) -> None:
        """The reversal (1, j), of all that stands before ``follower``."""
        if self._linked:
            self._links.reverse(self._as_linked(0), self._as_linked(self.leader(follower)))
        if self.mirrored:
            self._trial.reverse(self.n + 1 - j, self.n)
        else:
            self._trial.reverse(1, j)

    @cython.cfunc
    @cython.exceptval(check=False)
    def take_back_transposition(self, last: Int, host: Int) -> Void:
        self._links.transpose(self._as_linked(0), self._as_linked(host), self._as_linked(last))
        self._trial.depth -= 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def take_back_reversal(self, follower: Int) -> Void:
        self._links.reverse(self._as_linked(0), self._as_linked(self.leader(follower)))
        self._trial.depth -= 1
