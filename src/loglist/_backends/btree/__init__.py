"""The default backend: a wide counted tree, with runs of rows in its leaves."""
