"""All that goes to standard error: errors, notes and progress."""

import sys
import time
import warnings
from typing import Any, Self

from loglist.genomes import GenomeError, GenomeWarning
from loglist.genomes._for_cli import LikelyCauseWarning

_MOST_NOTES = 12
# Seconds of work before a bar appears. A short run then does not flicker, and does not import tqdm.
_BAR_DELAY = 0.5


class CommandError(Exception):
    """A failure that is not the input's fault."""


def say(kind: str, text: str) -> None:
    print(f"loglist: {kind}: {text}", file=sys.stderr)


class Notes:
    """Holds notes and the library's warnings back, so that they cannot bury an error message."""

    def __enter__(self) -> Self:
        # Each note, and whether it is worth showing beside an error.
        self._held: dict[str, bool] = {}
        # Warnings are recorded, not redirected. From Python 3.14 on they may be local to the context, and
        # then catch_warnings would not undo a change to showwarning.
        self._catcher = warnings.catch_warnings(record=True)
        self._warnings = self._catcher.__enter__()
        warnings.simplefilter("always", GenomeWarning)
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        self._catcher.__exit__(None, None, None)
        if kind is None:
            self.show()
        elif kind is GenomeError:
            self.add()
            for text in [text for text, explains_errors in self._held.items() if explains_errors]:
                say("note", text)

    def add(self, *texts: str) -> None:
        """Hold these notes. They are shown after any warnings that were raised before them."""
        self._held |= {str(each.message): each.category is LikelyCauseWarning for each in self._warnings}
        self._held |= dict.fromkeys(texts, False)
        self._warnings.clear()

    def show(self) -> None:
        self.add()
        held = list(self._held)
        self._held.clear()
        for text in held[:_MOST_NOTES]:
            say("note", text)
        if len(held) > _MOST_NOTES:
            say("note", f"and {len(held) - _MOST_NOTES:,} more notes")


class ProgressBar:
    """A bar on standard error, if that is a terminal and the work lasts."""

    def __init__(self, title: str, unit: str | None = None) -> None:
        self._title = title
        self._unit = unit
        self._due = time.monotonic() + _BAR_DELAY if sys.stderr.isatty() else None
        self._bar: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def update(self, done: float, total: int) -> None:
        if self._bar is None:
            if self._due is None or time.monotonic() < self._due:
                return
            self._bar = self._open(done, total)
        self._bar.update(done - self._bar.n)

    def clear(self) -> None:
        """Erase the bar, so that text can be printed. The next update draws it again."""
        if self._bar is not None:
            self._bar.clear()

    def _open(self, done: float, total: int) -> Any:
        from tqdm import tqdm

        return tqdm(
            desc=self._title,
            total=total,
            initial=done,
            unit=self._unit or "",
            bar_format=None if self._unit else "{l_bar}{bar}| {elapsed}<{remaining}",
            miniters=0,
            leave=False,
        )
