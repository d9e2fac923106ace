"""Recognise linear-semiorders, their graphs and the neighbouring classes, with certificates."""

import importlib
from typing import TYPE_CHECKING

__version__ = "0.3.0"

__all__ = [
    "CLASSES",
    "CertificateError",
    "Classification",
    "CycleError",
    "Dimension",
    "Graph",
    "InputError",
    "LimitError",
    "LinsemiError",
    "MissingDependencyError",
    "Model",
    "Nearest",
    "Obstruction",
    "OrderOrGraph",
    "Poset",
    "ReadWarning",
    "Result",
    "Verification",
    "canonical_labelling",
    "classify",
    "count_rankings",
    "dimension",
    "from_table",
    "is_interval",
    "is_isomorphic",
    "is_linear",
    "is_linear_interval",
    "is_linear_semiorder",
    "is_member",
    "is_order",
    "is_semiorder",
    "is_trapezoid",
    "is_two_dimensional",
    "isomorphism",
    "load_result",
    "nearest",
    "rankings",
    "read",
    "recognize",
    "standings",
    "verify",
    "write",
]

if TYPE_CHECKING:
    from linsemi._adapters.accepted import OrderOrGraph
    from linsemi._base.class_table import CLASSES
    from linsemi._recognition.certify import is_member
    from linsemi._recognition.classify import Classification, classify
    from linsemi._recognition.predicates import (
        is_interval,
        is_linear,
        is_linear_interval,
        is_linear_semiorder,
        is_order,
        is_semiorder,
        is_trapezoid,
        is_two_dimensional,
    )
    from linsemi._search.dimension import Dimension, dimension
    from linsemi._search.loading import load_result
    from linsemi._search.nearest import Nearest, nearest
    from linsemi._search.rankings import count_rankings, rankings
    from linsemi._search.recognize import recognize
    from linsemi._search.standings import standings
    from linsemi._verify import Verification, verify
    from linsemi.errors import (
        CertificateError,
        CycleError,
        InputError,
        LimitError,
        LinsemiError,
        MissingDependencyError,
        ReadWarning,
    )
    from linsemi.graph import Graph
    from linsemi.io import from_table, read, write
    from linsemi.model import Model
    from linsemi.modular._isomorphism import canonical_labelling, is_isomorphic, isomorphism
    from linsemi.poset import Poset
    from linsemi.result import Obstruction, Result
else:
    # Everything is imported when first used, so that the command starts without NumPy.
    # Each name of `__all__` is listed once, under the module that defines it.
    _HOMES = {
        "_base.class_table": ["CLASSES"],
        "modular._isomorphism": ["canonical_labelling", "is_isomorphic", "isomorphism"],
        "_recognition.classify": ["Classification", "classify"],
        "_recognition.certify": ["is_member"],
        "_recognition.predicates": [
            "is_interval",
            "is_linear",
            "is_linear_interval",
            "is_linear_semiorder",
            "is_order",
            "is_semiorder",
            "is_trapezoid",
            "is_two_dimensional",
        ],
        "_search.dimension": ["Dimension", "dimension"],
        "_search.loading": ["load_result"],
        "_search.nearest": ["Nearest", "nearest"],
        "_search.rankings": ["count_rankings", "rankings"],
        "_search.recognize": ["recognize"],
        "_search.standings": ["standings"],
        "_adapters.accepted": ["OrderOrGraph"],
        "_verify": ["Verification", "verify"],
        "errors": [name for name in __all__ if name.endswith(("Error", "Warning"))],
        "graph": ["Graph"],
        "io": ["from_table", "read", "write"],
        "model": ["Model"],
        "poset": ["Poset"],
        "result": ["Obstruction", "Result"],
    }
    _MODULES = (
        *("catalogue", "census", "draw", "errors", "generators", "graph", "io", "model"),
        *("modular", "orderings", "paper", "poset", "proof", "result"),
    )

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return importlib.import_module(f"{__name__}.{name}")
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(importlib.import_module(f"{__name__}.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        special = [name for name in globals() if name.startswith("__")]
        return sorted([*special, *__all__, *_MODULES])
