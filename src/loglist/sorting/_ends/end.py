"""The mirror that turns a suffix into a prefix."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._ends.links import Links
    from loglist.sorting._ends.trial import Draft


@cython.final
@cython.cclass
class End:
    """The permutation as seen from one end, where every move is a prefix move.

    From the right end, position i is called n + 1 - i and value ±x is called ±(n + 1 - x). That keeps
    the identity and the breakpoints as they are. An unsigned reversal does not tell which way it leaves
    its elements facing, so a permutation that makes those has empty ``links``, and is read instead.
    """

    n: Int
    mirrored: bool
    _draft: Draft
    _links: Links
    _linked: bool

    def __init__(self, draft: Draft, links: Links, linked: bool, mirrored: bool) -> None:
        self._draft, self._links, self._linked = draft, links, linked
        self.n, self.mirrored = draft.work.n, mirrored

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
        """Where ``value`` stands, or minus the position of ``-value`` if that occurs instead."""
        size: Int = abs(value)
        if size == 0 or size > self.n:
            return value
        place = self.mirror(self._draft.pos(self.mirror(size)))
        # An unsigned reversal changes no sign, although the draft takes it to.
        return abs(place) if not self._linked else place if value > 0 else -place

    @cython.cfunc
    @cython.exceptval(check=False)
    def follower(self, value: Int) -> Int:
        """The element after ``value``, by the links. That after 0 is p1."""
        linked = self._links.follower(self._as_linked(value))
        return self.mirror(-linked) if self.mirrored else linked

    @cython.cfunc
    @cython.exceptval(check=False)
    def leader(self, value: Int) -> Int:
        """The element before ``value``, by the links."""
        return -self.follower(-value)

    @cython.cfunc
    def after(self, value: Int, place: Int) -> Int:
        """The element after ``value``, which stands at ``place``."""
        return self.follower(value) if self._linked else self._at(place + 1)

    @cython.cfunc
    def before(self, value: Int, place: Int) -> Int:
        return self.leader(value) if self._linked else self._at(place - 1)

    @cython.cfunc
    def _at(self, position: Int) -> Int:
        return self.mirror(self._draft.work.at(self.mirror(position)))

    @cython.cfunc
    def transpose(self, last: Int, j: Int, host: Int, k: Int) -> None:
        """The transposition (1, j, k), which puts the prefix that ends in ``last`` behind ``host``."""
        if self._linked:
            self._links.transpose(self._as_linked(0), self._as_linked(last), self._as_linked(host))
        if self.mirrored:
            self._draft.transpose(self.n + 2 - k, self.n + 2 - j, self.n + 1)
        else:
            self._draft.transpose(1, j, k)

    @cython.cfunc
    def reverse(self, follower: Int, j: Int) -> None:
        """The reversal (1, j), of all that stands before ``follower``."""
        if self._linked:
            self._links.reverse(self._as_linked(0), self._as_linked(self.leader(follower)))
        if self.mirrored:
            self._draft.reverse(self.n + 1 - j, self.n)
        else:
            self._draft.reverse(1, j)

    @cython.cfunc
    @cython.exceptval(check=False)
    def take_back_transposition(self, last: Int, host: Int) -> Void:
        self._links.transpose(self._as_linked(0), self._as_linked(host), self._as_linked(last))
        self._draft.depth -= 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def take_back_reversal(self, follower: Int) -> Void:
        self._links.reverse(self._as_linked(0), self._as_linked(self.leader(follower)))
        self._draft.depth -= 1
