"""A file for each format that is read. Those with a leading underscore serve several."""
