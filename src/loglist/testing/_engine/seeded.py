"""Runs a machine from a seeded generator, in episodes that each start afresh, and shrinks a failure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from random import Random
from traceback import format_exception

from loglist.testing._engine.mirror import Mirror, Mismatch, Subject, Twin, quiet_overflow
from loglist.testing._engine.stateful import Bundle, Draw, Machine, Rule
from loglist.testing._engine.transcript import program

EPISODE_STEPS = 250
_MOST_SHRINK_STEPS = 60_000

Below = Callable[[int], int]
# The decisions of an episode: those that set it up, then those of each step.
Script = list[list[int]]


class Episode:
    """A backend sets up handles, summaries and weights on first use, so each episode lacks some features."""

    def __init__(
        self, machine: Machine, subject: Subject, trace: Callable[[str], None] | None = None
    ) -> None:
        self.machine = machine
        self.state: Mirror = machine.state(subject, trace)
        self.bundles: defaultdict[str, list[Twin]] = defaultdict(list)

    def _pick(self, bundle: Bundle, draw: Draw) -> Twin:
        """Counts from the newest item, so that dropping early steps changes few later choices."""
        held = self.bundles[bundle.name]
        picked = held[~draw.below(len(held))]
        if bundle.worth and len(held) > 1:
            rival = held[~draw.below(len(held))]
            return rival if bundle.worth(rival) > bundle.worth(picked) else picked
        return picked

    def _step(self, rule: Rule, draw: Draw) -> None:
        arguments = {
            name: self._pick(source, draw) if isinstance(source, Bundle) else source.draw(draw)
            for name, source in rule.arguments.items()
        }
        made = rule.run(self.state, arguments)
        if made is not None and (bundle := rule.target):
            held = self.bundles[bundle.name]
            if len(held) == bundle.keep:
                held.remove(
                    min(draw.pick(held), draw.pick(held), key=bundle.worth) if bundle.worth else held[0]
                )
            held.append(made)
        for invariant in self.machine.invariants:
            if invariant.precondition(self.state):
                invariant.function(self.state)

    def play(self, decisions: Iterator[Below]) -> Exception | None:
        """Set up with the first decisions, and take a step with each of the others. Returns the failure."""
        draw = Draw(next(decisions), self.state.subject.size)
        features = [
            self.machine.basic,
            *(feature for feature in self.machine.features if not draw.one_in(4)),
            *(feature for feature in self.machine.rare_features if draw.one_in(3)),
        ]
        rules = [rule for feature in features for rule in feature for _ in range(rule.weight)]
        try:
            self._step(self.machine.start, draw)
            for draw.below in decisions:
                at = draw.below(len(rules))
                while not rules[at].needs <= self.bundles.keys():
                    at -= 1
                self._step(rules[at], draw)
            for invariant in self.machine.invariants:
                invariant.function(self.state)
        except Exception as error:
            return error
        return None


def _recording(random: Callable[[], float], script: Script, steps: int) -> Iterator[Below]:
    def below(n: int) -> int:
        record.append(answer := int(random() * n))
        return answer

    for _ in range(1 + steps):
        record: list[int] = []
        script.append(record)
        yield below


def _replaying(record: Iterable[int]) -> Below:
    """Recorded decisions, bent to fit if the questions have changed."""
    answers = iter(record)
    return lambda n: next(answers, 0) % n


def _shrink(script: Script, fails: Callable[[Script], bool], budget: float) -> None:
    """Drop runs of steps, then simplify single decisions, for as long as the episode still fails."""

    def adopt(candidate: Script) -> bool:
        nonlocal script, budget
        budget -= len(candidate)
        if budget <= 0 or not fails(candidate):
            return False
        script = candidate
        return True

    def simplify(step: int, place: int) -> None:
        while answer := script[step][place]:
            before, after = script[step][:place], script[step][place + 1 :]
            if not any(
                adopt([*script[:step], [*before, simpler, *after], *script[step + 1 :]])
                for simpler in sorted({0, answer // 2, answer * 7 // 8})
            ):
                break

    last_round = None
    while script is not last_round:
        last_round = script
        for run in (64, 16, 4, 2, 1, 1):
            for stop in range(len(script), 1, -run):
                adopt(script[: max(1, stop - run)] + script[stop:])
        for step in range(len(script)):
            for place in range(len(script[step])):
                simplify(step, place)


def _describe(error: Exception) -> str:
    """The mismatch, and the traceback of the subject's own error if there was one."""
    origin = error.__cause__ if isinstance(error, Mismatch) else error
    return "\n".join([str(error), *(["".join(format_exception(origin)).rstrip()] if origin else [])])


def run_episode(
    machine: Machine,
    subject: Subject,
    seed: int,
    number: int,
    steps: int,
    trace: Callable[[str], None] | None = None,
) -> None:
    """Run one episode, which depends on no other. A failure is shrunk and raised as ``Mismatch``."""
    script: Script = []
    episode = Episode(machine, subject, trace)
    error: Exception | None = None

    def fails(candidate: Script) -> bool:
        """Remembers the last replay that failed: a fault may depend on memory, and not come again."""
        nonlocal episode, error
        replay = Episode(machine, subject)
        found = replay.play(map(_replaying, candidate))
        if type(found) is not type(error):
            return False
        episode, error = replay, found
        return True

    with quiet_overflow():
        error = episode.play(_recording(Random(f"{seed}/{number}").random, script, steps))
        if error is None:
            return
        _shrink(script, fails, _MOST_SHRINK_STEPS * min(1, 50 / subject.size))
    heading = f"episode {number} of seed {seed} failed after these calls:"
    source = program(episode.state.calls, subject.backend)
    raise Mismatch(f"{heading}\n\n{source}\n\n{_describe(error)}") from error


def episodes(steps: int) -> Iterator[tuple[int, int]]:
    """The number and the length of each episode in a run of ``steps`` steps."""
    if steps < 1:
        raise ValueError(f"steps must be at least 1, not {steps}")
    return enumerate(min(EPISODE_STEPS, left) for left in range(steps, 0, -EPISODE_STEPS))


def run_steps(machine: Machine, subject: Subject, seed: int, steps: int) -> None:
    for number, length in episodes(steps):
        run_episode(machine, subject, seed, number, length)
