"""Writes a table in memory as the CSV that the library reads, and picks rows of it."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping, Set
from typing import Any

# What NaN, pandas.NA, pandas.NaT and a masked element print as.
_MISSING = {"nan", "NaN", "<NA>", "NaT", "--"}


class Table:
    """A DataFrame, a dict of columns or a list of dicts."""

    def __init__(self, source: Any) -> None:
        if _is_frame(source):
            self._source = source
            self._columns = _frame_columns(source)
        elif isinstance(source, Mapping):
            self._source = {name: _cells(name, column) for name, column in source.items()}
            self._columns = list(self._source.items())
        elif isinstance(source, Iterable):
            self._source = list(source)
            self._columns = _record_columns(self._source)
        else:
            raise TypeError(f"a table is a path, a DataFrame, a list of dicts or a dict of columns, not {source!r}")
        self._check_shape()

    def to_csv(self) -> bytes:
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow(name for name, _ in self._columns)
        writer.writerows(zip(*(map(_text, cells) for _, cells in self._columns)))
        return text.getvalue().encode()

    def take(self, positions: list[int]) -> Any:
        """These rows, as the same kind of table."""
        if _is_frame(self._source):
            return self._source.take(positions)
        if isinstance(self._source, dict):
            return {name: [cells[row] for row in positions] for name, cells in self._columns}
        return [self._source[row] for row in positions]

    def _check_shape(self) -> None:
        if not self._columns:
            raise ValueError("table: there are no columns.")
        longest, most = max(self._columns, key=lambda column: len(column[1]))
        for name, cells in self._columns:
            if len(cells) < len(most):
                raise ValueError(
                    f"table, row {len(cells)}: the column {name!r} has ended, but {longest!r} has {len(most)} rows.")


def _is_frame(table: object) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")


def _frame_columns(frame: Any) -> list[tuple[object, list[Any]]]:
    # A named index counts as columns. They go last, so that the others keep their numbers.
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    columns = [*frame.items(), *((name, frame.index.get_level_values(name)) for name in levels)]
    return [(name, _cells(name, column)) for name, column in columns]


def _record_columns(records: list[Any]) -> list[tuple[object, list[Any]]]:
    for row, record in enumerate(records):
        if not isinstance(record, Mapping):
            raise TypeError(f"table, row {row}: a row must be a dict, not {type(record).__name__}.")
    names = dict.fromkeys(name for record in records for name in record)
    return [(name, [record.get(name) for record in records]) for name in names]


def _cells(name: object, column: Any) -> list[Any]:
    is_sequence = isinstance(column, Iterable) and not isinstance(column, (str, bytes, Mapping, Set))
    if not is_sequence or getattr(column, "ndim", 1) != 1:
        raise TypeError(f"table: the column {name!r} must be a list or a flat array, not {type(column).__name__}.")
    # tolist is the quick way, but would widen a float32 of 0.1 to 0.10000000149.
    is_wide = str(getattr(column, "dtype", "")) in ("int64", "float64")
    return list(column.tolist() if is_wide else getattr(column, "array", column))


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, (list, tuple, set, frozenset)):
        return ";".join(map(_text, cell))
    text = str(cell)
    # A column of whole numbers turns to floats if one is missing, but must still match names and groups.
    return "" if cell is None or text in _MISSING else text.removesuffix(".0")
