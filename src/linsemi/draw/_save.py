"""Writing a picture to a file, in the format that its suffix names."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.files import atomic_write
from linsemi._search.dimension.result import Dimension
from linsemi._search.nearest.result import Nearest
from linsemi._text import shown
from linsemi.draw import _report, _svg, _tikz
from linsemi.draw._answers import page
from linsemi.draw._lettering import require_matplotlib
from linsemi.errors import InputError
from linsemi.model import Model
from linsemi.result import Obstruction, Result


def save(
    subject: Result | Nearest | Dimension | Model | Obstruction | OrderOrGraph,
    path: str | os.PathLike[str],
    *,
    titles: bool = True,
) -> None:
    """Write a picture or a report to a file, in the format that its suffix names.

    A picture shows as much as can be read on a page, and a note says what it leaves out.

    Parameters
    ----------
    subject : Result, Nearest, Dimension, Model, Obstruction or OrderOrGraph
        What to draw. A report takes only a result of `recognize`, `nearest` or `dimension`.
    path : str or path
        The file: `.svg`, `.png`, `.pdf` or `.tex` (TikZ) for a picture, or `.html` for a report.
    titles : bool
        False leaves out the verdict and the titles above the picture of a result.

    Raises
    ------
    InputError
        If the suffix is unknown, or the subject cannot be drawn in that format.
    MissingDependencyError
        If matplotlib is not installed.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from linsemi import draw, generators, recognize
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "crown.svg")
    ...     draw.save(recognize(generators.crown(3)), path)
    ...     path.read_text("utf-8")[:4]
    '<svg'
    """
    content = writer_for(path)(subject, titles)
    with atomic_write(path) as file:
        file.write(content)


def writer_for(path: str | os.PathLike[str]) -> Callable[[Any, bool], bytes]:
    """Return the writer for a file's suffix. Raise if it is unknown or matplotlib is missing."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    suffix = PurePath(path).suffix.lower()
    if suffix not in _WRITERS:
        raise InputError(
            f"cannot tell the format of {shown(os.fspath(path))}; "
            f"end its name with one of {', '.join(_WRITERS)}"
        )
    require_matplotlib()
    return _WRITERS[suffix]


def _as_svg(subject: Any, titles: bool) -> bytes:
    return _svg.svg(page(subject, _svg.can_show, titles)).encode()


def _as_png(subject: Any, titles: bool) -> bytes:
    from linsemi.draw._matplotlib import can_show, png

    return png(page(subject, can_show, titles))


def _as_pdf(subject: Any, titles: bool) -> bytes:
    from linsemi.draw._matplotlib import can_show, pdf

    return pdf(page(subject, can_show, titles))


def _as_tikz(subject: Any, titles: bool) -> bytes:
    return _tikz.tikz(page(subject, _tikz.can_show, titles)).encode()


def _as_html(subject: Any, titles: bool) -> bytes:
    return _report.report(subject).encode()


_WRITERS = {".svg": _as_svg, ".png": _as_png, ".pdf": _as_pdf, ".tex": _as_tikz, ".html": _as_html}
