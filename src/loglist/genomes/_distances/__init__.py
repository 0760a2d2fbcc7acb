"""The cells of a matrix, computed on genes that are numbered once and held in machine arrays."""
