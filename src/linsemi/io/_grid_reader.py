"""The one reader of rows and columns, behind delimited text, workbooks and data frames."""

from linsemi.errors import InputError
from linsemi.io import _pairs
from linsemi.io._cells import crosses, matrix
from linsemi.io._cells.grid import Grid
from linsemi.io._fit.foreign import Kind
from linsemi.io._options import RULES, Options, any_rule
from linsemi.io._relation import Relation
from linsemi.io._spelling import spelled


def read_grid(grid: Grid, options: Options, resembles: Kind | None = None) -> Relation:
    """The cells as a table if the options say so, and otherwise as a matrix or as pairs."""
    grid = grid.without_margin()
    if not grid.head:
        raise InputError("the input is empty, apart from comments and separators")
    relation = _read(grid, options, resembles)
    relation.warnings[:0] = grid.doubts
    return relation


def _read(grid: Grid, options: Options, resembles: Kind | None) -> Relation:
    # The readers of tables are slow to import, so a list of pairs does without them.
    if options.alpha is not None:
        from linsemi.io._tables import p_values

        options.refuse("p-value", *RULES, "columns", "list_separator", "labels", "missing")
        return p_values.read(grid, options)
    if options.table_rules:
        from linsemi.io._tables import order
        from linsemi.io._tables.rule import TableRule
        from linsemi.io._tables.table import table_in

        rule = TableRule.of(options)
        grid = crosses.as_numbers(grid) if options.dominance else grid
        return order.read(table_in(grid, options, rule.names()), rule, options)
    if options.labels is not None:
        raise InputError(f"{spelled('labels')} goes with {any_rule()}")
    if options.format == "matrix":
        options.refuse("matrix", "columns", "list_separator")
    if options.format != "pairs" and not (options.columns or options.list_separator):
        square = matrix.split_bit_strings(grid)
        if options.skip_rows is None:
            square = square.without_titles(square.title_count())
        if axes := matrix.detect(square, options):
            options.refuse("matrix", "missing")
            return matrix.read(square, axes, options)
        crosses.refuse(grid)
    return _pairs.read(grid, options, resembles)
