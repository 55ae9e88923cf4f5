"""Recompute rows of Tables I and II of Hou et al., PRB 106, L081126, and compare them.

    python benchmarks/vdmc_tables.py [CASE ...] [--out DIR]

Without a case all run, in about ten core-minutes. λ is chosen by minimal sensitivity.
With --out the runs are kept, and the same command resumes them.
"""

import argparse
import math
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from uegflow.analysis.published import published_kinetic_shift, published_local_field
from uegflow.analysis.series import Series
from uegflow.analysis.series_truncation import Truncated
from uegflow.runs.budget import Budget
from uegflow.runs.runner import sample
from uegflow.vdmc.method import Diagrams


class Case(NamedTuple):
    rs: float
    theta: float
    sweeps: int
    q: tuple[float, float] = (0, math.inf)  # the published rows in this range


NO_Q = (0, 0)
CASES = {
    "theta2": Case(1, 2, 256),
    "theta1": Case(1, 1, 256),
    "theta8-tail": Case(1, 8, 256, (9, 11)),
    "theta0.0625-hump": Case(1, 0.0625, 4096, (1.8, 2.3)),
    "kinetic0.25": Case(1, 0.25, 4096, NO_Q),
    "kinetic4": Case(1, 4, 512, NO_Q),
}


def compared(ours: Truncated, value: pd.Series, bar: pd.Series) -> pd.DataFrame:
    columns = {
        "ours": ours.total.value,
        "statistical": ours.statistical.error,
        "truncation": ours.truncation,
        "published": value.to_numpy(),
        "bar": bar.to_numpy(),
    }
    table = pd.DataFrame(columns)
    table["sigmas"] = (table["ours"] - table["published"]) / np.hypot(
        ours.total.error, table["bar"]
    )
    return table


def run_case(name: str, out: Path | None) -> None:
    case = CASES[name]
    point = f"rs == {case.rs} and theta == {case.theta}"
    rows = published_local_field().query(f"{point} and {case.q[0]} <= q <= {case.q[1]}")
    method = Diagrams(case.rs, case.theta, list(rows["q"]), kinetic=True)
    run = sample(method, Budget(sweeps=case.sweeps), seed=1, out=out and out / name)
    if run is None:
        return
    series = Series(run)
    print(f"\n{name}: screening {series.screening:g}, {run.cpu_seconds:.0f} CPU seconds")
    if len(rows):
        table = compared(series.local_field, rows["G"], rows["G_error"]).set_index(rows["q"])
        print(table.to_string(float_format="{:.4f}".format))
        print(
            f"largest statistical error/bar {(table['statistical'] / table['bar']).max():.2f}, "
            f"largest difference {table['sigmas'].abs().max():.2f} sigma"
        )
    if len(shift := published_kinetic_shift().query(point)):
        table = compared(series.kinetic_shift, shift["kinetic_shift"], shift["kinetic_shift_error"])
        print(table.set_axis(["kinetic shift"]).to_string(float_format="{:.5f}".format))
    print(*series.warnings(kinetic=True), sep="\n", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--out", type=Path, help="keep the runs in this folder")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(CASES):
        parser.error(f"unknown case: {', '.join(sorted(unknown))}")
    for name in arguments.cases or CASES:
        run_case(name, arguments.out)
