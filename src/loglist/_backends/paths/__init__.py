"""What ``splay`` and ``biased`` share: a solid path as a binary tree, and its lists and forests."""
