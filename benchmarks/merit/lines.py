"""One line of the benchmark's table, and what the measurements are given."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks.merit.scatter import Scatter
from uegflow.stats.notation import with_error


@dataclass(frozen=True)
class Options:
    simpimc: Path | None = None
    feyncalc: Path | None = None
    effort: float = 1.0

    def seeds(self, usual: int) -> range:
        return range(1, 1 + max(round(usual * self.effort), 3))


@dataclass(frozen=True)
class Line:
    """`ratio` is our advantage, NaN if it was not measured; `spread` is the σ of its logarithm."""

    work: str
    baseline: str
    target: float
    ratio: float = math.nan
    spread: float = math.nan
    remark: str = ""
    sigmas: float = math.nan  # the largest difference between the two sides' answers


def sigmas_apart(ours: Scatter, theirs: Scatter) -> np.ndarray:
    return np.abs(ours.mean - theirs.mean) / np.hypot(ours.error, theirs.error)


def summary(side: Scatter, index: int = 0) -> str:
    value = with_error(side.mean[index], side.error[index])
    return f"{value}, merit {side.merit(index):.2g} ({len(side.values)} × {side.seconds:.2g} s)"


def compared(
    work: str, baseline: str, target: float, ours: Scatter, theirs: Scatter, index: int = 0
) -> Line:
    """The ratio of merits for one of the quantities."""
    return Line(
        work,
        baseline,
        target,
        ratio=ours.merit(index) / theirs.merit(index),
        spread=math.hypot(ours.merit_spread(index), theirs.merit_spread(index)),
        remark=f"ours {summary(ours, index)}; baseline {summary(theirs, index)}",
        sigmas=sigmas_apart(ours, theirs)[index],
    )
