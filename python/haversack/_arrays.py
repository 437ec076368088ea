"""Cover and pack. Whole numbers go to the library as they are; anything else goes as a table."""

from __future__ import annotations

import ctypes
import operator
import struct
from collections.abc import Collection
from functools import lru_cache
from typing import Any, Callable, NamedTuple

from . import _library
from ._commands import solve
from ._library import BAD_INPUT, LIMITS, MESSAGE_SIZE, OK, RESULT, STATUSES, STOPS, TOO_LARGE
from ._results import Result
from ._waiting import interruptibly

# Starting a thread takes far longer than a small solve, so one is first tried here, too briefly to hold up Ctrl-C.
_MOST_ITEMS_TO_TRY = 20_000
_SECONDS_TO_TRY = 0.02
_TRY = LIMITS.pack(_SECONDS_TO_TRY, 0, 0, 0)
_STOP_OFFSET = 4
_TIME_LIMIT = STOPS.index("time-limit")
_LIMIT_KEYWORDS = ("time_limit", "epsilon", "memory_limit", "threads")
_BITS = [[bit for bit in range(8) if byte >> bit & 1] for byte in range(256)]
_RawResult = ctypes.c_ubyte * (RESULT.size + MESSAGE_SIZE)


class _Kind(NamedTuple):
    function: str
    sense: str
    goal: str
    limit: str


_COVER = _Kind("haversack_cover", "min", "cost", "demand")
_PACK = _Kind("haversack_pack", "max", "value", "capacity")


def cover(costs: Collection[Any], weights: Collection[Any], demand: Any, **options: Any) -> Result:
    """Chooses the items of least total cost whose weight is at least the demand.

    The keywords are those of solve, and quantity may also be a list. NumPy arrays of int64 are not copied.

    >>> cover([3, 4, 6], [2, 4, 8], 10).objective
    9
    """
    return _as_integers(_COVER, costs, weights, demand, options) or _as_table(_COVER, costs, weights, demand, options)


def pack(values: Collection[Any], weights: Collection[Any], capacity: Any, **options: Any) -> Result:
    """Chooses the items of most total value whose weight is at most the capacity. Otherwise like cover.

    >>> pack([1, 1, 1], [0.1, 0.2, 0.3], 0.3).items
    {0: 1, 1: 1}
    """
    return (_as_integers(_PACK, values, weights, capacity, options)
            or _as_table(_PACK, values, weights, capacity, options))


def _as_table(kind: _Kind, values: Any, weights: Any, limit: Any, options: dict[str, Any]) -> Result:
    if limit is None or isinstance(limit, bool):
        raise ValueError(f"{kind.limit} must be a number, not {limit}")
    table = {kind.goal: values, "weight": weights}
    if isinstance(options.get("quantity"), Collection) and not isinstance(options["quantity"], str):
        table["quantity"] = options.pop("quantity")
    result = solve(table, cost=kind.goal, weight="weight", **{kind.limit: limit}, **options)
    for each in result, *(result.alternatives or []):
        each.rows = None
    return result


def _as_integers(kind: _Kind, values: Any, weights: Any, limit: Any, options: dict[str, Any]) -> Result | None:
    """None unless all is int64, with no options but limits. The table then solves it, or says what is wrong."""
    try:
        count = len(values)
        write, new_chosen = _shapes(count)
        value_data = write(*values) if type(values) is list else _int64s(values, write)
        weight_data = write(*weights) if type(weights) is list else _int64s(weights, write)
        limit = operator.index(limit)
        limits = _limits(options) if options else None
    except (TypeError, OverflowError, struct.error):
        return None
    if len(weights) != count or limit.bit_length() > 63:
        return None

    function = getattr(_library.load(), kind.function)
    chosen, raw = new_chosen(), _RawResult()
    code = None
    if count <= _MOST_ITEMS_TO_TRY and not (options and options.get("progress")):
        brief = _TRY if limits is None else LIMITS.pack(min(limits[0] or _SECONDS_TO_TRY, _SECONDS_TO_TRY), *limits[1:])
        code = function(value_data, weight_data, count, limit, brief, None, chosen, raw)
    if code is None or raw[_STOP_OFFSET] == _TIME_LIMIT:
        full = limits and LIMITS.pack(*limits)
        code = interruptibly(
            lambda monitor: int(function(value_data, weight_data, count, limit, full, monitor, chosen, raw)),
            options.get("progress"))
    if code == OK:
        return _ArrayResult(kind, limit, raw, bytes(chosen))
    if code in (BAD_INPUT, TOO_LARGE):
        return None
    raise _library.error(code, _message(raw))


@lru_cache(maxsize=1024)
def _shapes(count: int) -> tuple[Callable[..., bytes], Any]:
    return struct.Struct(f"{count}q").pack, ctypes.c_ubyte * ((count + 7) // 8)


def _int64s(column: Any, write: Callable[..., bytes]) -> object:
    if isinstance(column, (tuple, range)):
        return write(*column)
    array = column.to_numpy() if hasattr(column, "to_numpy") else column
    if not hasattr(array, "ctypes") or hasattr(array, "mask") or array.ndim != 1 or array.dtype.kind not in "iu":
        raise TypeError
    is_ready = array.dtype == "int64" and array.flags.c_contiguous and array.flags.aligned
    return (array if is_ready else array.astype("int64", casting="safe")).ctypes


def _limits(options: dict[str, Any]) -> tuple[float, float, int, int]:
    given = {key: value for key, value in options.items() if value is not None and key != "progress"}
    for key, value in given.items():
        # To the library, 0 is the default.
        if key not in _LIMIT_KEYWORDS or type(value) not in (int, float) or not 0 < value < 2**62:
            raise TypeError
    seconds, epsilon, memory, threads = (given.get(key, 0) for key in _LIMIT_KEYWORDS)
    return seconds, epsilon, operator.index(memory), operator.index(threads)


def _message(raw: ctypes.Array[ctypes.c_ubyte]) -> str:
    return bytes(raw)[RESULT.size:].partition(b"\0")[0].decode()


class _ArrayResult(Result):
    """Makes its collections only when asked: a dict of millions of items takes longer than their solve."""

    instance, algorithm = "table", "exact"

    def __init__(self, kind: _Kind, limit: int, raw: ctypes.Array[ctypes.c_ubyte], chosen: bytes) -> None:
        status, stop, self.objective, self.bound, self.weight, gap, guarantee, self.seconds = RESULT.unpack_from(raw)
        self.status = STATUSES[status]
        self.stop = STOPS[stop]
        self.gap = gap if gap >= 0 else None
        self.guarantee = guarantee if guarantee >= 0 else None
        self.sense = kind.sense
        self.goal = kind.goal
        self.limit = limit
        self._chosen = chosen
        if self.status == "infeasible":
            self.objective, self.bound, self.explanation = None, None, _message(raw)

    def __getattr__(self, name: str) -> Any:
        value: object
        if name == "items":
            value = {8 * at + bit: 1 for at, byte in enumerate(self._chosen) for bit in _BITS[byte]}
        elif name == "limits":
            least, most = (self.limit, None) if self.sense == "min" else (None, self.limit)
            total = None if self.objective is None else self.weight
            value = [{"term": "weight", "at_least": least, "at_most": most, "total": total}]
        elif name in ("names", "notes"):
            value = {} if name == "names" else []
        else:
            raise AttributeError(f"'Result' object has no attribute {name!r}")
        setattr(self, name, value)
        return value
