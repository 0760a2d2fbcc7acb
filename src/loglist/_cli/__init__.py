"""The ``loglist`` command: its entry point, and how it ends."""

import io
import os
import sys
from collections.abc import Sequence

_FAILED = 1
_BAD_INPUT = 2
# The statuses that a shell reports after SIGINT and SIGPIPE.
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    for name in ("stdout", "stderr"):
        # A stream that the shell closed is None.
        if getattr(sys, name) is None:
            setattr(sys, name, io.StringIO())
    try:
        return _run(argv)
    except KeyboardInterrupt:
        _flush_or_discard_output()
        return _INTERRUPTED
    except BrokenPipeError:
        _flush_or_discard_output()
        return _PIPE_CLOSED


def _run(argv: Sequence[str] | None) -> int:
    # Imported here, so that Ctrl-C during start-up prints no traceback.
    from loglist._cli.arguments import parse
    from loglist._cli.report import CommandError, Notes, say
    from loglist.genomes import GenomeError

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Files and pipes get UTF-8. A character that the terminal cannot show is escaped.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    try:
        try:
            arguments = parse(argv)
        except SystemExit as stop:
            sys.stdout.flush()
            return int(stop.code or 0)
        with Notes() as notes:
            arguments.run(arguments, notes)
        sys.stdout.flush()
        return 0
    except GenomeError as error:
        status, cause = _BAD_INPUT, str(error)
    except CommandError as error:
        status, cause = _FAILED, str(error)
    except MemoryError:
        status, cause = _BAD_INPUT, "the input needs more memory than is available"
    except BrokenPipeError:
        raise
    except OSError as error:
        # An error with a file name is about a path that the user gave. Any other is about the output.
        status = _FAILED if error.filename is None else _BAD_INPUT
        cause = f"{error.filename or 'cannot write the output'}: {error.strerror or error}"
    _flush_or_discard_output()
    say("error", cause)
    return status


def _flush_or_discard_output() -> None:
    """Discard output that cannot be written. Python would try again at exit, and print a traceback."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (OSError, KeyboardInterrupt):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
