# cython: language_level=3, infer_types=True, binding=False, auto_pickle=False

include "../_cython.pxi"
include "../sorting/_arrays.pxi"
include "../sorting/_breakpoint_graph.py"
include "_views.pxi"
include "_distances/gene_table.py"
include "_distances/shared_genes.py"
include "_distances/adjacency_graph.py"
include "_distances/cells.py"
include "_dcj/sorter.py"
