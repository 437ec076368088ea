"""Waits for a call of the library in a way that Ctrl-C can end."""

from __future__ import annotations

import ctypes
import threading
from typing import Callable, Optional

from ._library import PROGRESS, Monitor

Progress = Optional[Callable[[float, float, float], object]]

# On Windows, Ctrl-C is noticed only between waits.
_SECONDS_PER_WAIT = 0.05


def interruptibly(call: Callable[[object], int], progress: Progress) -> int:
    """Runs call(monitor) on a thread of its own, since Python handles no signal while its main thread is in C."""
    cancel = ctypes.c_int()
    finished = threading.Event()
    codes: list[int] = []
    errors: list[BaseException] = []

    def report(_context: object, seconds: float, objective: float, bound: float) -> None:
        try:
            if progress is not None and not errors:
                progress(seconds, objective, bound)
        except BaseException as error:
            errors.append(error)
            cancel.value = 1

    def work() -> None:
        try:
            monitor = Monitor(ctypes.pointer(cancel), PROGRESS(0) if progress is None else PROGRESS(report))
            codes.append(call(ctypes.byref(monitor)))
        except BaseException as error:
            errors.append(error)
        finally:
            finished.set()

    try:
        # The thread holds all that the library points to, so it can be left to wind down after Ctrl-C.
        threading.Thread(target=work, name="haversack").start()
        while not finished.wait(_SECONDS_PER_WAIT):
            pass
    finally:
        cancel.value = 1
    if errors:
        raise errors[0]
    return codes[0]
