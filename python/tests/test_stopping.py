import multiprocessing
import signal
import sys
import threading

import pytest

import haversack


@pytest.mark.parametrize("options, stop", [
    ({"time_limit": 0.05}, "time-limit"), ({"time_limit": 0}, "time-limit"), ({"time_limit": "5ms"}, "time-limit"),
    ({"memory_limit": 1000}, "memory-limit"), ({"epsilon": 0.1}, "epsilon"),
])
def test_a_limit_gives_the_best_so_far(endless, options, stop):
    result = haversack.pack(*endless, **options)
    assert (result.status, result.stop) == ("feasible", stop)
    assert sum(endless[0][item] for item in result.items) == result.objective < result.bound


@pytest.mark.parametrize("options", [{}, {"max_items": 199}], ids=["arrays", "table"])
def test_another_thread_runs_and_its_ctrl_c_ends_the_search(endless, options):
    # A process that was started in the background ignores the signal until told otherwise.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    searching = threading.Event()
    threading.Thread(target=lambda: searching.wait() and signal.raise_signal(signal.SIGINT), daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        haversack.pack(*endless, progress=lambda *_: searching.set(), **options)
    for thread in threading.enumerate():
        if thread.name == "haversack":
            thread.join(timeout=60)
            assert not thread.is_alive()


def test_an_error_in_progress_ends_the_search(endless):
    def progress(seconds, objective, bound):
        raise LookupError(objective <= bound)

    with pytest.raises(LookupError, match="True"):
        haversack.pack(*endless, progress=progress)


@pytest.mark.parametrize("method", ["spawn", "fork", "forkserver"] if sys.platform == "linux" else ["spawn"])
def test_child_processes_solve_while_the_parent_does(endless, method):
    searching, finished = threading.Event(), threading.Event()

    def progress(*_):
        searching.set()
        if finished.is_set():
            raise LookupError

    def keep_busy():
        with pytest.raises(LookupError):
            haversack.pack(*endless, progress=progress)

    busy = threading.Thread(target=keep_busy, daemon=True)
    busy.start()
    searching.wait()
    try:
        with multiprocessing.get_context(method).Pool(2) as pool:
            problems = [([1.5] * 20_000, [1] * 20_000, capacity) for capacity in range(0, 40, 2)]
            results = pool.starmap_async(haversack.pack, problems).get(timeout=120)
    finally:
        finished.set()
        busy.join()
    assert [result.objective for result in results] == list(range(0, 60, 3))
