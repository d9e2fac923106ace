"""The rule that orders the rows of a table, and the columns that it takes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from linsemi._adapters.columns import MISSING, name_key
from linsemi._text import listed
from linsemi.errors import InputError
from linsemi.io._cells.grid import column_list
from linsemi.io._cells.numbers import UNCOMPUTED, errors_in, is_value
from linsemi.io._options import Options, any_rule
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled
from linsemi.io._tables.table import Table

# Each of these words says whether smaller is better.
DIRECTIONS = {
    **dict.fromkeys(("min", "minimize", "minimise", "minimum", "cost", "-", "-1", "↓"), True),
    **dict.fromkeys(("max", "maximize", "maximise", "maximum", "benefit", "profit"), False),
    **dict.fromkeys(("+", "1", "+1", "↑"), False),
}
_COUNTERS = frozenset(["index", "level0", "id", "#", "no", "nr", "row", "rank"])


@dataclass(frozen=True)
class TableRule:
    """What one of the options `dominance`, `intervals` and `margin` asks for."""

    kind: str  # dominance, intervals or margin
    items: list[tuple[str, bool | None]]  # each column, and whether smaller is better, if said

    @classmethod
    def of(cls, options: Options) -> "TableRule":
        if len(options.table_rules) != 1:
            raise InputError(f"a table takes exactly one of {any_rule()}")
        options.refuse("table", "columns", "list_separator")
        if options.directed is False:
            raise InputError("a table gives an order, so it cannot be read as a graph")
        if options.dominance is not None:
            names = column_list(_criteria_in(options.dominance))
            if not names:
                raise InputError(f"{spelled('dominance')} needs at least one column, or all")
            return cls("dominance", list(map(directed, names)))
        kind = "margin" if options.intervals is None else "intervals"
        names = column_list(getattr(options, kind))
        if len(names) not in (1, 2):
            others = {
                "intervals": "or one column of cells such as [60, 62.5]",
                "margin": "a column and a number, or one column of cells such as 80.1 ± 0.5",
            }
            raise InputError(
                f"{spelled(kind)} takes two columns, {others[kind]}, but got {len(names)} items"
            )
        return cls(kind, [(name, None) for name in names])

    def _means_all(self, name: str) -> bool:
        return self.kind == "dominance" and name.lower() == "all"

    @property
    def takes_all(self) -> bool:
        return any(self._means_all(name) for name, _ in self.items)

    def names(self) -> list[str]:
        """The items that can only be the names of columns, so that the table has a header."""
        names = [name for name, _ in self.items if not self._means_all(name)]
        if self.kind == "margin" and (is_value(names[-1]) or errors_in(names[-1])):
            names = names[:1]
        return [name for name in names if not name.isdecimal() or len(name) > 3]

    def constant(self, table: Table) -> str | None:
        """The error of all rows, if the rule gives one in place of a column."""
        if self.kind != "margin" or len(self.items) == 1:
            return None
        (score, _), (error, _) = self.items
        if error in table.header or not (is_value(error) or errors_in(error)):
            return None
        if error.isdecimal():  # It is the number of a column if it can be.
            j = int(error[:10]) - 1
            if score.isdecimal() or (0 <= j < len(table.header) and j != table.find(score)):
                return None
        return error

    def columns(self, table: Table) -> dict[int, bool | None]:
        """The columns that are named one by one."""
        items = self.items[:1] if self.constant(table) else self.items
        return {table.find(name): smaller for name, smaller in items if not self._means_all(name)}

    def all_columns(
        self, table: Table, labels: int | None, notes: list[str], doubts: list[str]
    ) -> dict[int, bool | None]:
        """The named columns, and for `all` every other that is not labels, row numbers or text."""
        named = self.columns(table)
        if not self.takes_all:
            return named
        smaller = next(smaller for name, smaller in self.items if self._means_all(name))
        columns, texts = {}, []
        for j, name in enumerate(table.header):
            cells = table.column(j)
            if j in named:
                columns[j] = named[j]
            elif j == labels or not (name or any(cells)):
                continue
            elif _is_index(table, j):
                notes.append(f"the row numbers in column {table.title(j)} left out")
            elif any(is_value(cell) or cell == UNCOMPUTED for cell in cells) or not any(cells):
                columns[j] = smaller
                if name_key(name) in _COUNTERS and counts_the_rows(cells):
                    doubts.append(
                        f"column {table.title(j)} numbers the rows, but is taken as a criterion; "
                        f"name the criteria in {spelled('dominance')}"
                    )
            else:
                texts.append(j)
        if not columns:
            cause = "the table has no column of numbers besides its labels"
            if any(errors_in(table.column(j)[0]) for j in texts):
                cause += f"; cells with errors take {spelled('margin')}"
            raise InputError(cause)
        if texts:
            notes.append(f"text in {listed(map(table.title, texts))} left out")
        doubts += (
            f"column {table.title(j)} is left out, as cells such as "
            f"{excerpt(next(filter(None, table.column(j))))} are not numbers"
            for j in texts
            if all(map(_may_be_value, table.column(j)))
        )
        return columns


def directed(item: str) -> tuple[str, bool | None]:
    """`price:min` as the name, and whether smaller is better."""
    if item[-4:].lower() in (":min", ":max"):
        return item[:-4].strip(), item.lower().endswith(":min")
    return item, None


def _criteria_in(given: Any) -> Any:
    """{"price": "min"} as ["price:min"]. Anything else stays as it is."""
    if not isinstance(given, Mapping):
        return given
    criteria = []
    for name, direction in given.items():
        smaller = DIRECTIONS.get(str(getattr(direction, "__name__", direction)).strip().lower())
        if smaller is None:
            raise InputError(
                f'the direction of {excerpt(name)} must be "min" or "max", not {excerpt(direction)}'
            )
        criteria.append(f"{name}:{'min' if smaller else 'max'}")
    return criteria


def _is_index(table: Table, j: int) -> bool:
    """What pandas and R write before the columns, and pandas calls `Unnamed: 0` on reading it."""
    name, cells = table.header[j], table.column(j)
    if not (
        re.fullmatch(r"Unnamed: 0(\.\d+)?", name) or (j == 0 and not name and any(table.header))
    ):
        return False
    return all(cell.isdecimal() for cell in cells)


def counts_the_rows(cells: Sequence[str]) -> bool:
    """Whether the cells are the numbers from 0 or from 1, each once."""
    return len(cells) > 1 and any(
        set(cells) == set(map(str, range(start, start + len(cells)))) for start in (0, 1)
    )


def _may_be_value(cell: str) -> bool:
    """Whether a cell that is no number may yet be meant as a value, like `12 kg`, `<5` or `yes`."""
    words = ("yes", "no", "y", "n")
    return cell.lower() in MISSING or cell.lower() in words or bool(re.match(r"\W{0,2}\d|#", cell))
