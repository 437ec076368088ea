"""Lays an answer out for a terminal or a notebook."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from html import escape
from itertools import islice

_MOST_ROWS = 20


class Display:
    """A headline, further lines, and the first rows of a table."""

    def __init__(self, lines: list[str], columns: Mapping[str, Iterable[object]] | None = None, count: int = 0) -> None:
        self._lines = lines
        self._columns = [
            [header, *map(str, islice(cells, _MOST_ROWS))] for header, cells in (columns or {}).items() if count]
        self._footer = [f"... and {count - _MOST_ROWS} more"] if count > _MOST_ROWS else []

    def text(self) -> str:
        padded = [[cell.rjust(max(map(len, column))) for cell in column] for column in self._columns]
        return "\n".join([*self._lines, *("  ".join(row) for row in zip(*padded)), *self._footer])

    def html(self) -> str:
        headline, *lines = (escape(line) for line in self._lines)
        rows = [
            "".join(f"<td>{escape(cell)}</td>" if number else f"<th>{cell}</th>" for cell in row)
            for number, row in enumerate(zip(*self._columns))]
        table = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<p>{'<br>'.join([f'<b>{headline}</b>', *lines])}</p><table>{table}</table>{''.join(self._footer)}"
