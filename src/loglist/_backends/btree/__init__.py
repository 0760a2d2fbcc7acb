"""The default backend: a counted B-tree, whose nodes several lists can share."""
