"""``python -m loglist.testing``: long seeded runs of the machines."""

from __future__ import annotations

import argparse
import pkgutil
import shlex
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from functools import partial
from typing import Any

from tqdm import tqdm

import loglist
from loglist._core import tiny_nodes
from loglist.testing._engine.mirror import Mismatch, Subject
from loglist.testing._engine.seeded import EPISODE_STEPS, episodes, run_episode
from loglist.testing._entry_points import DEFAULT_SIZE
from loglist.testing._forests import FOREST_MACHINE
from loglist.testing._lists import LIST_MACHINE

_COMMAND = "python -m loglist.testing"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=_COMMAND, description="Make random calls on a backend and on a reference model, and compare."
    )
    option = parser.add_argument
    option("--forest", action="store_true", help="test LinkCutForest instead of LogList")
    option("--backend", help="btree (a list's default), splay (a forest's), biased, or MODULE:CLASS")
    option("--steps", type=int, default=100_000, help="how many steps to take (default: %(default)s)")
    option("--seed", type=int, default=0, help="runs with different seeds are independent (default: 0)")
    option(
        "--size",
        type=int,
        default=DEFAULT_SIZE,
        help="greatest size of a new list or forest (default: %(default)s)",
    )
    option(
        "--tiny-nodes", action="store_true", help="shrink btree's nodes, so that short lists are deep trees"
    )
    option("--episode", type=int, help=f"run only this episode of {EPISODE_STEPS} steps")
    option("--trace", action="store_true", help="print each call before it is made, to locate a crash")
    return parser


def _replay_command(options: argparse.Namespace, episode: int) -> str:
    flags = f"--backend {shlex.quote(options.backend)} --seed {options.seed} --size {options.size}"
    switches = " --forest" * options.forest + " --tiny-nodes" * options.tiny_nodes
    return f"{_COMMAND} {flags}{switches} --episode {episode}"


def _run(subject: Subject, options: argparse.Namespace) -> int:
    if options.episode is None:
        plan, steps = episodes(options.steps), options.steps
    else:
        plan, steps = iter([(options.episode, EPISODE_STEPS)]), EPISODE_STEPS
    machine = FOREST_MACHINE if options.forest else LIST_MACHINE
    trace = partial(print, flush=True) if options.trace else None
    with tqdm(total=steps, unit="step", leave=False, disable=options.trace or None) as progress:
        for number, length in plan:
            if trace:
                trace(f"# {_replay_command(options, number)}")
            try:
                run_episode(machine, subject, options.seed, number, length, trace)
            except Mismatch as mismatch:
                progress.close()
                print(f"{mismatch}\n\nReplay it with: {_replay_command(options, number)}")
                return 1
            progress.update(length)
    print(f"{steps:,} steps agree on {options.backend} ({'compiled' if loglist.COMPILED else 'interpreted'})")
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.backend is None:
        options.backend = "splay" if options.forest else "btree"
    if options.steps < 1:
        parser.error(f"steps must be at least 1, not {options.steps}")
    with tiny_nodes() if options.tiny_nodes else nullcontext():
        try:
            backend: Any = (
                pkgutil.resolve_name(options.backend) if ":" in options.backend else options.backend
            )
            subject = Subject(
                loglist.LinkCutForest if options.forest else loglist.LogList, backend, options.size
            )
        except (ImportError, AttributeError, TypeError, ValueError) as error:
            parser.error(str(error))
        try:
            return _run(subject, options)
        except KeyboardInterrupt:
            return 130


if __name__ == "__main__":
    sys.exit(main())
