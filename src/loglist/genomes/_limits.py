"""Limits on the input. Each is checked before the memory that it protects is allocated."""

MAX_FILE_BYTES = 64 * 2**20
MAX_LINES = 5_000_000
MAX_GENOMES = 1_000_000
MAX_GENES = 5_000_000
MAX_NAME_LENGTH = 500
MAX_FAMILY_MEMBERS = 20_000_000
MAX_MATRIX_GENOMES = 5_000

# Annotation files are streamed, and only their genes are kept in memory. Sizes are measured after unpacking.
MAX_ANNOTATION_BYTES = 2 * 2**30
MAX_ANNOTATION_LINE = 16 * 2**20
MAX_FEATURE_TABLE = 256 * 2**20
