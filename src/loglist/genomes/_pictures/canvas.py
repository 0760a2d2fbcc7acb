"""A figure that is saved in the format of its file's extension, whatever the user's matplotlibrc says."""

import os
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

try:
    import matplotlib
    from matplotlib.figure import Figure
except ImportError as error:
    raise ImportError("pictures need matplotlib; install it with loglist's extra 'plot'") from error

from loglist.genomes._errors import GenomeError, Place

_FORMATS = (".svg", ".png", ".pdf")
# Names are plain text, never formulas, and stay searchable in SVG. The same result gives the same file.
_STYLE = {
    "text.usetex": False,
    "text.parse_math": False,
    "axes.formatter.use_mathtext": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "loglist",
    # Many journals refuse the default, Type 3 fonts.
    "pdf.fonttype": 42,
    "font.size": 9,
    # The axes are placed in inches.
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "axes.grid": False,
}


def check_path(path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in _FORMATS:
        raise GenomeError(f"{os.fspath(path)}: a picture's name must end in one of {', '.join(_FORMATS)}")


def shortened(names: Sequence[str], longest: int) -> list[str]:
    """Long names lose their middle. Names that would then be equal stay whole."""
    tail = min(14, longest // 2)
    short = [
        name if len(name) <= longest else f"{name[: longest - tail - 3]}...{name[-tail:]}" for name in names
    ]
    counts = Counter(short)
    return [label if counts[label] == 1 else name for label, name in zip(short, names, strict=True)]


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
        figure.savefig(
            path, dpi=130 if suffix == ".png" else 300, bbox_inches="tight", metadata=undated, backend=backend
        )
    if suffix != ".svg" and any("Glyph" in str(warning.message) for warning in caught):
        Place(os.fspath(path)).note("the font lacks some letters of the names; an SVG file keeps them")
