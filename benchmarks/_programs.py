"""Whole programs that are written for ``list``. Only the constructor, ``make``, differs between runs."""

import math
import random


def two_opt(make, cities, trials):
    """Shorten a random tour by reversing a stretch wherever that helps."""
    rng = random.Random(1)
    tour = make((rng.random(), rng.random()) for _ in range(cities))
    for _ in range(trials):
        i, j = sorted((rng.randrange(1, cities), rng.randrange(1, cities)))
        a, b, c, d = tour[i - 1], tour[i], tour[j - 1], tour[j]
        if i < j and math.dist(a, c) + math.dist(b, d) < math.dist(a, b) + math.dist(c, d):
            tour[i:j] = tour[i:j][::-1]
    return tour


def editor(make, lines, keystrokes):
    """Type, split and join lines, with a snapshot for each of the last 100 keystrokes, and some undoing."""
    rng = random.Random(1)
    text, history, row = make(["some words on a line"] * lines), [], 0
    for _ in range(keystrokes):
        key = rng.random()
        if key < 0.05 and history:
            text = history.pop()
            continue
        row = rng.randrange(len(text) - 1) if rng.random() < 0.05 else min(row, len(text) - 2)
        history.append(text[:])
        del history[:-100]
        if key < 0.10:
            text[row : row + 1] = [text[row][:4], text[row][4:]]
        elif key < 0.15:
            text[row : row + 2] = [text[row] + text[row + 1]]
        else:
            text[row] += "x"
    return text
