"""What a tree may know of its values: a summary, a pending change, and how they combine.

``column`` is the interface. ``numbers`` and ``folds`` are the two kinds of column. Numbers have three tiers:

* machine: numbers of known types that fit a ``Fixed`` (``summaries``, ``tags``);
* wide: all other numbers of known types, as Python integers and fractions (``groups``);
* opaque: whatever only the element-by-element loop gets right (``loops``).
"""
