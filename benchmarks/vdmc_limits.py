"""Check the kernel at two values of λ, against the compressibility and against its limit at ∞.

    python benchmarks/vdmc_limits.py [THETA ...]

About 20 CPU seconds for each θ, at rs = 1.
"""

import sys

from uegflow.analysis.series import Series
from uegflow.cli.output import table
from uegflow.gas.parametrizations import GDSMFB
from uegflow.gas.state import StatePoint
from uegflow.runs.budget import Budget
from uegflow.runs.runner import sample
from uegflow.stats.notation import with_error
from uegflow.vdmc.method import Diagrams
from uegflow.vdmc.screening import thomas_fermi_wavenumber

Q = (0, 2, 5, 40)
FACTORS = (0.9, 1.2)  # λ over the Thomas-Fermi wavenumber

if __name__ == "__main__":
    rows = [["theta", "screening", "GDSMFB", *(f"K_xc({q})" for q in Q), "from kinetic shift"]]
    for theta in map(float, sys.argv[1:] or ["0.5", "1", "2", "4", "8"]):
        state = StatePoint(1, theta)
        for factor in FACTORS:
            screening = factor * thomas_fermi_wavenumber(state)
            method = Diagrams(1, theta, Q, screening=screening, kinetic=True)
            if run := sample(method, Budget(sweeps=96), seed=1):
                series = Series(run)
                kernel = series.kernel.total
                limit = -2 * series.kinetic_shift.total / (3 * state.density)
                estimates = [*(kernel[i] for i in range(len(Q))), limit]
                labels = [f"{theta:g}", f"{screening:.3g}", f"{GDSMFB.kernel(state):.4f}"]
                rows.append(
                    labels + [with_error(float(x.value), float(x.error)) for x in estimates]
                )
    print(table(rows))
