"""A reader for each file format, and the parts that the readers share."""
