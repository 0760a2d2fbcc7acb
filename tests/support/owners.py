"""Objects in a cycle with a list whose functions need them. Pickles in tests/stored name them."""

from loglist import Fold, LogList


class Document:
    tab = 8

    def __init__(self, lines, backend):
        self.lines, self.tab = LogList(lines, backend=backend), 2
        self.lines.weights.derive("width", self.width)
        self.lines.folds["widest"] = Fold(max, 0, self.width)

    def width(self, line):
        return len(line.expandtabs(0)) + self.tab * line.count("\t")


class Cell:
    def __init__(self, row, size):
        self.row, self.size = row, size

    def __len__(self):
        return self.size
