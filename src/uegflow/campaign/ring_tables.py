"""The tables of the `ring` section."""

import numpy as np
import pandas as pd

from uegflow.analysis.published import published
from uegflow.campaign.cache import remember
from uegflow.campaign.ring import Ring
from uegflow.gas.hartree_fock import hartree_fock_band
from uegflow.gas.ideal import ideal_band
from uegflow.gas.lindhard import lindhard
from uegflow.gas.parametrizations import GDSMFB
from uegflow.gas.state import StatePoint
from uegflow.ring.sums import ring_point

LINDHARD_RS = (1.0, 4.0, 10.0)


def tabulate(section: Ring) -> pd.DataFrame:
    """One row for each point."""
    return pd.DataFrame([_row(rs, theta) for rs, theta in section.all_points()])


def _row(rs: float, theta: float) -> dict[str, float | str]:
    point = remember(ring_point, StatePoint(rs, theta))
    return {
        "rs": rs,
        "theta": theta,
        "conventional_f_c": point.conventional.f_c,
        "conventional_f_xc": point.conventional.f_xc,
        "variational_f_c": point.variational.f_c,
        "variational_f_xc": point.variational.f_xc,
        "f_xc_gdsmfb": float(GDSMFB.f_xc(rs, theta)),
        "hartree_fock_solutions": point.hartree_fock_solutions,
        "warning": point.warning,
    }


def tabulate_lindhard() -> pd.DataFrame:
    """The static Lindhard functions of the ground state, over the bare density of states."""
    q = np.r_[np.geomspace(1e-6, 0.02, 20, endpoint=False), np.linspace(0.02, 4, 200)]
    tables = []
    for rs in LINDHARD_RS:
        state = StatePoint(rs, 0)
        k_f = state.fermi_wavenumber
        bands = {"conventional": ideal_band(state), "variational": hartree_fock_band(state)}
        curves = {name: lindhard(band, q * k_f) * np.pi**2 / k_f for name, band in bands.items()}
        tables.append(pd.DataFrame({"rs": rs, "q": q, **curves}))
    return pd.concat(tables)


def tabulate_published(section: Ring) -> pd.DataFrame:
    """What the figures compare with: Ceperley and Alder's e_c, and GDSMFB as curves in θ."""
    ground = published("ceperley_alder1980")[["rs", "e_c", "e_c_error"]]
    theta = np.r_[0, np.geomspace(0.01, 200, 120)]
    curves = [
        pd.DataFrame({"source": "GDSMFB", "rs": rs, "theta": theta, "f_xc": GDSMFB.f_xc(rs, theta)})
        for rs in sorted({rs for rs, _ in section.all_points()})
    ]
    return pd.concat([*curves, ground.assign(source="Ceperley-Alder", theta=0.0)])
