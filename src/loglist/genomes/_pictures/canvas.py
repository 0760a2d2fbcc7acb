"""A figure that is saved as its file's name says, whatever the user's matplotlibrc holds."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

try:
    import matplotlib
    from matplotlib.figure import Figure
except ImportError as error:
    raise ImportError("pictures need matplotlib; install it with loglist's extra 'plot'") from error

from loglist.genomes._errors import GenomeError, Place

_FORMATS = (".svg", ".png", ".pdf")
# Names are text and never formulas, stay searchable in SVG, and the same result gives the same file.
_STYLE = {
    "text.usetex": False,
    "text.parse_math": False,
    "axes.formatter.use_mathtext": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "loglist",
    "font.size": 9,
    # The axes are placed in inches.
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "axes.grid": False,
}


def check_path(path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in _FORMATS:
        raise GenomeError(f"{os.fspath(path)}: a picture's name must end in one of {', '.join(_FORMATS)}")


@contextmanager
def canvas(path: str | os.PathLike[str], width: float, height: float) -> Iterator[Figure]:
    check_path(path)
    suffix = Path(path).suffix.lower()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings(record=True) as caught:  # type: ignore[arg-type]
        warnings.filterwarnings("always", "Glyph")
        figure = Figure(figsize=(width, height))
        yield figure
        undated = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(suffix)
        # The pgf backend, which a matplotlibrc may choose, would hand the names to TeX.
        backend = suffix[1:].replace("png", "agg")
        figure.savefig(path, dpi=130, bbox_inches="tight", metadata=undated, backend=backend)
    if suffix != ".svg" and any("Glyph" in str(warning.message) for warning in caught):
        Place(os.fspath(path)).note("the font lacks some letters of the names; an SVG file keeps them")
