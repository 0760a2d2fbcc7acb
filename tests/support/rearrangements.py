"""The judge of every sorting algorithm. It works on plain lists and shares no code with the product."""

from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product

ENDS = ["prefix", "suffix", "prefix-suffix"]

# For each model: the kinds of move, and the ends of which a move must touch one (None: anywhere).
RULES = {
    **{f"{ends}-transpositions": ({"transposition"}, ends) for ends in ENDS},
    **{f"{ends}-reversals-transpositions": ({"transposition", "reversal"}, ends) for ends in ENDS},
    **{
        f"signed-{ends}-reversals-transpositions": ({"transposition", "signed-reversal"}, ends)
        for ends in ENDS
    },
    "transpositions": ({"transposition"}, None),
    "block-interchanges": ({"block-interchange"}, None),
    "signed-reversals": ({"signed-reversal"}, None),
    "reversals": ({"reversal"}, None),
}


def is_signed(model):
    return "signed-reversal" in RULES[model][0]


def is_legal(model, n, kind, positions):
    kinds, ends = RULES[model]
    match kind, positions:
        case "transposition", (i, j, k):
            in_order, last = i < j < k, k - 1
        case "reversal" | "signed-reversal", (i, j):
            in_order, last = i <= j, j
        case "block-interchange", (i, j, k, l):
            in_order, last = i < j <= k < l, l - 1
        case _:
            return False
    touches_end = ends is None or ("prefix" in ends and i == 1) or ("suffix" in ends and last == n)
    return kind in kinds and in_order and i >= 1 and last <= n and touches_end


def rearranged(order, kind, positions):
    """A new list or tuple: ``order`` after the move."""
    cuts = [position - 1 for position in positions]
    if kind == "transposition":
        i, j, k = cuts
        return order[:i] + order[j:k] + order[i:j] + order[k:]
    if kind == "block-interchange":
        i, j, k, l = cuts
        return order[:i] + order[k:l] + order[j:k] + order[i:j] + order[l:]
    i, j = cuts
    block = order[i : j + 1][::-1]
    if kind == "signed-reversal":
        block = type(order)([-value for value in block])
    return order[:i] + block + order[j + 1 :]


def check_scenario(model, permutation, scenario, distance=None):
    """Assert that the moves are legal and sort, and that the claims fit the true distance if it is given."""
    order = list(permutation)
    for move in scenario.moves:
        assert is_legal(model, len(order), move.kind, move.positions), (model, permutation, move)
        order = rearranged(order, move.kind, move.positions)
    assert order == list(range(1, len(order) + 1)), (model, permutation, scenario)
    count = len(scenario.moves)
    assert 0 <= scenario.lower_bound <= count, (model, permutation, scenario)
    assert scenario.optimal or scenario.lower_bound < count, (model, permutation, scenario)
    if distance is not None:
        assert scenario.lower_bound <= distance <= count, (model, permutation, scenario, distance)
        assert count == distance or not scenario.optimal, (model, permutation, scenario, distance)


def legal_moves(model, n):
    places = range(1, n + 2)
    candidates = {
        "transposition": combinations(places, 3),
        "reversal": combinations(places, 2),
        "signed-reversal": combinations_with_replacement(places, 2),
        "block-interchange": combinations_with_replacement(places, 4),
    }
    return [
        (kind, positions)
        for kind, choices in candidates.items()
        for positions in choices
        if is_legal(model, n, kind, positions)
    ]


@cache
def true_distances(model, n):
    """The distance of every permutation of 1..n, keyed by tuple, by breadth-first search.

    The inverse of a legal move is legal, so the search may start from the identity. A permutation is
    held as bytes, x as 128 + x, and ``translate`` composes it with a move: relabelling by each move in
    turn reaches the same products of moves as rearranging does, many times sooner.
    """
    identity = tuple(range(1, n + 1))
    tables = []
    for kind, positions in legal_moves(model, n):
        table = bytearray(256)
        for value, image in enumerate(rearranged(identity, kind, positions), 1):
            table[128 + value], table[128 - value] = 128 + image, 128 - image
        tables.append(bytes(table))
    level = {bytes(128 + value for value in identity)}
    unseen = {
        bytes([128 + value for value in order]): order for order in all_permutations(n, is_signed(model))
    }
    distances, distance = {}, 0
    while level:
        distances.update((unseen.pop(order), distance) for order in sorted(level))
        if 4 * len(level) < len(unseen):
            level = unseen.keys() & {order.translate(table) for order in level for table in tables}
        else:
            # Most of the rest lie next to so large a level, and one neighbour in it is enough.
            level = {order for order in unseen if not level.isdisjoint(map(order.translate, tables))}
        distance += 1
    return distances


def all_permutations(n, signed=False):
    for order in permutations(range(1, n + 1)):
        yield from product(*[(value, -value) for value in order]) if signed else [order]


def random_permutation(rng, n, signed=False):
    order = rng.sample(range(1, n + 1), n)
    return [rng.choice((value, -value)) for value in order] if signed else order
