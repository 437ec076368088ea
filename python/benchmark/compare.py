"""Times the wheel of scripts/pack beside the same calls from C#, and beside SciPy's milp. Prints Markdown tables.

usage: python3 python/benchmark/compare.py [FOLDER]     (a folder with a problems.jsonl, for SciPy's part)
"""

import importlib
import json
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, milp

HERE = Path(__file__).resolve().parent
ARTIFACTS = HERE.parents[1] / "artifacts"
ROUNDS = 15
MODELS = ("fleet-2", "fleet-3", "cargo-300", "racks-30", "precision-224", "weish30")
SCIPY_SECONDS = 10


def timed(work):
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def beside_csharp(haversack, scratch, title, problem_count, item_count, as_column, reading):
    numbers = np.random.default_rng(1).integers(1, 1001, (problem_count, 2, item_count))
    numbers.tofile(scratch / "numbers")
    problems = [(as_column(values), as_column(weights), int(weights.sum()) // 2) for values, weights in numbers]
    work = {
        "objective": lambda: sum(haversack.pack(*problem).objective for problem in problems),
        "items": lambda: sum(len(haversack.pack(*problem).items) for problem in problems),
    }[reading]
    command = ["dotnet", ARTIFACTS / "bin/Twin/release/Twin.dll", scratch / "numbers", str(item_count)]
    rounds = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as twin:
        # They take turns, so that a slow spell of the machine hits both alike.
        for _ in range(ROUNDS):
            print(reading, file=twin.stdin, flush=True)
            theirs, expected = twin.stdout.readline().split()
            ours, total = timed(work)
            if total != int(expected):
                sys.exit(f"wrong answer: {title}: {total} from Python, {expected} from C#")
            rounds.append((ours, float(theirs)))
    python, csharp = (1e6 * statistics.median(side) / problem_count for side in zip(*rounds))
    print(f"| {title} | {python:,.1f} | {csharp:,.1f} | {python / csharp:.2f} |")


def keywords(arguments):
    options = {}
    for flag, value in zip(arguments[::2], arguments[1::2]):
        options.setdefault(flag[2:].replace("-", "_"), []).append(value)
    return options


def as_milp(frame, options):
    """For a goal, limits on whole columns, one_of and a quantity."""
    sign, [goal] = (1, options["minimize"]) if "minimize" in options else (-1, options["maximize"])
    limits = [LinearConstraint(pd.get_dummies(frame[group]).T.to_numpy(float), 1, 1)
              for group in options.get("one_of", [])]
    for keyword, end in ("at_least", "lb"), ("at_most", "ub"):
        for column, amount in (limit.split("=") for limit in options.get(keyword, [])):
            limits.append(LinearConstraint([frame[column].to_numpy(float)], **{end: float(amount)}))
    [copies] = options.get("quantity", [1])
    return sign, {
        "c": sign * frame[goal].to_numpy(float), "constraints": limits, "integrality": 1,
        "bounds": Bounds(0, int(copies)), "options": {"mip_rel_gap": 0, "time_limit": SCIPY_SECONDS}}


def beside_scipy(haversack, folder, problem):
    frame, options = pd.read_csv(folder / problem["file"]), keywords(problem["args"])
    ours, result = sorted((timed(lambda: haversack.solve(frame, threads=1, **options)) for _ in range(3)),
                          key=lambda run: run[0])[1]
    sign, program = as_milp(frame, options)
    theirs, answer = timed(lambda: milp(**program))
    optimum = float(problem["objective"])
    if (result.status, float(result.objective)) != ("optimal", optimum):
        sys.exit(f"wrong answer: {problem['name']}: {result.objective}, not {optimum}")
    remark = " (cut off)" if not answer.success else "" if np.isclose(sign * answer.fun, optimum, 1e-9) else " (wrong)"
    print(f"| {problem['name']} | {1e3 * ours:,.1f} | {1e3 * theirs:,.1f}{remark} | {theirs / ours:,.1f} |")


def main(scratch, folder=None):
    wheel = next(ARTIFACTS.glob("packages/*.whl"), None) or sys.exit("There is no wheel: run scripts/pack first.")
    zipfile.ZipFile(wheel).extractall(scratch)
    sys.path.insert(0, str(scratch))
    haversack = importlib.import_module("haversack")
    subprocess.run(["dotnet", "build", HERE, "-c", "Release", "-v", "quiet", "-p:RunAnalyzers=false"],
                   check=True, stdout=sys.stderr)

    print("| pack | Python, µs | C#, µs | ratio |\n|---|--:|--:|--:|")
    beside_csharp(haversack, scratch, "lists of 50", 5000, 50, np.ndarray.tolist, "objective")
    beside_csharp(haversack, scratch, "lists of 50, reading `items`", 5000, 50, np.ndarray.tolist, "items")
    beside_csharp(haversack, scratch, "NumPy arrays of 10^7", 1, 10**7, np.asarray, "objective")
    if folder is not None:
        print("\n| model | from a DataFrame, one thread, ms | SciPy's milp, ms | times faster |\n|---|--:|--:|--:|")
        for problem in map(json.loads, Path(folder, "problems.jsonl").read_text().splitlines()):
            if problem["name"] in MODELS:
                beside_scipy(haversack, Path(folder), problem)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary), *sys.argv[1:2])
