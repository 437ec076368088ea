"""An exact knapsack solver. Every answer comes with a proven bound.

Ints, floats and Decimals are all exact: a float means the shortest decimal that prints it. Bad input raises ValueError.
"""

from ._arrays import cover, pack
from ._commands import curve, solve, solve_all
from ._results import Curve, Result

__all__ = ["Curve", "Result", "cover", "curve", "pack", "solve", "solve_all"]
