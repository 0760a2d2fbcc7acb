"""What a tree knows of its values. docs/design.md follows ``add`` through these files.

* ``kinds``, ``numbers``, ``arrays``: from a Python number to an exact value and a kind, and back.
* ``summaries``: what a range holds, the change that it awaits, and how the two combine.
* ``lanes``, ``rows``, ``children``: the same for all members of a B-tree node at once, in packed arrays.
* ``rules``, ``loops``: when a summary gives what a loop over the elements would, and that loop.
* ``probes``, ``folds``: the searches, and the products of a user's fold.
"""
