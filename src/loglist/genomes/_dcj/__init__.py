"""Double cut and join: a move cuts a genome in two places, and joins the four loose ends another way.

Gene k has the *ends* 2k and 2k + 1. An end's *mate* is the end beside it. The mates of two genomes join
the ends into cycles and paths, and the counts of those give the distance.
"""
