"""The C code for exact numbers and packed arrays, against Fractions.

It is built twice: as it is for this processor, and in the standard C that other processors run.
"""

import importlib.util
import itertools
import os
import random
import shlex
import subprocess
import sys
import sysconfig
from fractions import Fraction
from pathlib import Path

import pytest
from support.isolation import same_on_both_builds

from loglist._memory import exact

pytestmark = [same_on_both_builds, pytest.mark.skipif(os.name != "posix", reason="calls the C compiler")]

SOURCE = Path(exact.__file__).parents[1]
ROUNDS = int(os.environ.get("LOGLIST_PACKED_ROUNDS", 150))
LENGTH = 40


def build(folder, *flags):
    library = folder / f"harness{len(flags)}" / "harness.so"
    library.parent.mkdir()
    compiler = shlex.split(os.environ.get("CC", "cc")) + shlex.split(os.environ.get("CFLAGS", "-O1"))
    includes = [f"-I{SOURCE}", f"-I{sysconfig.get_paths()['include']}"]
    linking = ["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else []
    command = [*compiler, *flags, *includes, *linking, "-shared", "-fPIC", "-w", folder / "harness.c"]
    subprocess.run([*command, "-o", library], check=True)
    spec = importlib.util.spec_from_file_location("harness", library)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_the_native_and_the_portable_build(tmp_path):
    pytest.importorskip("Cython")
    harness = Path(__file__).with_name("harness.pyx")
    subprocess.run(
        [sys.executable, "-m", "cython", "-I", SOURCE, harness, "-o", tmp_path / "harness.c"], check=True
    )
    for module in (build(tmp_path), build(tmp_path, "-DLOGLIST_PORTABLE")):
        check_one_value_in_two_units(module.Number)
        widths = set()
        for seed in range(ROUNDS):
            check_numbers(module.Number, random.Random(seed))
            widths |= check_arrays(module.Array, random.Random(seed))
        assert widths >= {1, 2, 3, 4}


def number_source(rng):
    """Numbers of a few sizes, which lie close to the edges of machine words."""
    sizes = rng.choices([1, 8, 31, 52, 53, 62, 63, 64, 65, 70, 100, 124, 125, 126, 127, 128, 190, 192], k=2)
    units = rng.choices([1, 1, 1, 1, 2, 2**20, 2**52, 2**63, 2**64, 2**70, 2**130, 2**1074, 3, 100], k=2)

    def number():
        top = 2 ** rng.choice(sizes)
        units_in_it = rng.choice([0, 1, top, top - 1, top + 1, rng.randrange(top), rng.randrange(top)])
        value = Fraction(rng.choice([-1, 1]) * units_in_it, rng.choice(units))
        return int(value) if value.denominator == 1 else float(value) if float(value) == value else value

    return number


def check_numbers(make, rng):
    number = number_source(rng)
    for _ in range(30):
        a, b, times = number(), number(), rng.choice([1, -1, 0, 3, 2**31 - 1, 1 - 2**31])
        x, y, a, b = make(a), make(b), Fraction(a), Fraction(b)
        assert (x.value(), x.below(y), y.below(x)) == (a, a < b, b < a)
        x.add(y, times)
        x.negate()
        a = -(a + b * times)
        assert (x.value(), x.signs(), x.below(y), float(x)) == (a, (a == 0, a < 0), a < b, float(a))
        assert not a or Fraction(2) ** (x.bits() - 2) <= abs(a) < Fraction(2) ** x.bits()
        twin, float_type = exact.Exact(), rng.choice([(11, 24), (24, 149), (53, 1074)])
        twin.value = a
        exact.round_to(twin, *float_type)
        x.round(*float_type)
        assert x.value() == twin.value


def check_one_value_in_two_units(make):
    for sign, bits, scale in itertools.product((1, -1), range(120, 130), (1, 55, 64)):
        value = sign * 2 ** (bits - scale)
        coarse, fine = make(value), make(2.0**-scale)
        fine.add(make(value - Fraction(1, 2**scale)), 1)
        assert (fine.value(), coarse.below(fine), fine.below(coarse)) == (value, False, False)


def check_arrays(make, rng):
    """Returns the widths that the arrays had."""
    number, widths = number_source(rng), set()
    pairs = [(make(LENGTH), [Fraction(0)] * LENGTH) for _ in range(2)]
    for _ in range(25):
        rng.shuffle(pairs)
        (array, model), (other, other_model) = pairs
        start, stop = sorted(rng.sample(range(LENGTH + 1), 2))
        change(array, model, other, other_model, start, stop, number, rng)
        assert (array.values(), other.values()) == (model, other_model)
        check_queries(array, model, start, stop, number, rng)
        widths.add(array.width)
    return widths


def change(array, model, other, other_model, start, stop, number, rng):
    value = number()
    match rng.randrange(12):
        case 0:
            array.set(start, value)
            model[start] = Fraction(value)
        case 1:
            values = [number() for _ in range(start, stop)]
            array.set_many(start, values)
            model[start:stop] = map(Fraction, values)
        case 2:
            array.add(start, stop, value)
            model[start:stop] = [entry + Fraction(value) for entry in model[start:stop]]
        case 3:
            sizes = rng.choices([1, 2, 1000, 2**25], k=min(stop - start, 32))
            array.add_multiples(start, [0, *itertools.accumulate(sizes)], value)
            for at, size in enumerate(sizes, start):
                model[at] += Fraction(value) * size
        case 4:
            array.negate(start, stop)
            model[start:stop] = [-entry for entry in model[start:stop]]
        case 5:
            array.clear(start, stop)
            model[start:stop] = [Fraction(0)] * (stop - start)
        case 6:
            array.reverse(start, stop)
            model[start:stop] = model[start:stop][::-1]
        case 7:
            array.copy_from(start, other, 0, stop - start)
            model[start:stop] = other_model[: stop - start]
        case 8:
            array.tighten()
        case 9:
            array.subtract(start, value)
            model[start] -= Fraction(value)
        case _:
            at, stride, count, rows = (
                start % 10,
                rng.choice([0, 10]),
                rng.randint(1, 10),
                rng.choice([1, 2**31 - 1]),
            )
            if array.gather(at, 10, other, stride, count, rows):
                lows, highs, totals = (other_model[k * stride :][:count] for k in range(3))
                offset = model[30 + at]
                model[at:30:10] = min(lows) + offset, max(highs) + offset, sum(totals) + offset * rows


def check_queries(array, model, start, stop, number, rng):
    entries, count = model[start:stop], stop - start
    assert array.total(start, stop) == sum(entries)
    kept = rng.sample(range(count), rng.randint(1, count))
    skipped = bytes(at not in kept for at in range(count))
    for pick in (min, max):
        assert array.extreme(start, stop, None, pick is max) == pick(entries)
        assert array.extreme(start, stop, skipped, pick is max) == pick(entries[at] for at in kept)
    sums = list(itertools.accumulate(entries))
    for bound in (Fraction(number()), rng.choice(entries), rng.choice(sums)):
        first = next((at for at, total in enumerate(sums, start) if total > bound), stop)
        assert array.first_exceeding(start, stop, bound) == (first, sum(model[start:first]))
        for sign in (1, -1):
            first = next((at for at in range(start, stop) if sign * model[at] >= sign * bound), stop)
            found = array.first_reaching(start, stop, bound, sign > 0)
            # It may stop early only where the bound is finer than the array's unit.
            assert found == first if bound in entries else found <= first
