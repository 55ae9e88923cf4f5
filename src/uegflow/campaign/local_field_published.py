"""What the campaign is compared with: the values of Hou et al., and reference curves."""

import numpy as np
import pandas as pd

from uegflow.analysis.kernel import high_temperature_shift
from uegflow.analysis.kernel_curve import inverse_coulomb, stored_curves
from uegflow.analysis.kernel_stls import stls_local_field
from uegflow.analysis.published import published_kinetic_shift, published_local_field
from uegflow.campaign.local_field_tables import table
from uegflow.campaign.rows import Row, spread
from uegflow.gas.parametrizations import GDSMFB
from uegflow.gas.state import StatePoint

COMPARISON = "quantity rs theta q published published_error ours ours_error difference sigma origin"
REFERENCE = "curve rs theta q value error"
THETA = np.geomspace(0.03, 64, 120)


def compare(
    local_field: pd.DataFrame, kinetic_shift: pd.DataFrame, kernel_spline: pd.DataFrame
) -> pd.DataFrame:
    """Every published value, ours, and their difference over both errors in quadrature."""
    field = _beside(published_local_field(), local_field, "G", ["rs", "theta", "q"])
    for state, curve in stored_curves(kernel_spline).items():
        here = (field.rs == state.rs) & (field.theta == state.theta)
        missing = here & field.ours.isna() & curve.covers(field.q)
        found = curve.local_field(field.q[missing].to_numpy())
        field.loc[missing, ["ours", "ours_error"]] = np.column_stack([found.value, found.error])
        field.loc[missing, "origin"] = "spline"
    shift = _beside(published_kinetic_shift(), kinetic_shift, "kinetic_shift", ["rs", "theta"])
    both = pd.concat([field, shift])
    both["difference"] = both.ours - both.published
    both["sigma"] = both.difference / np.hypot(both.ours_error, both.published_error)
    return table(COMPARISON, both.to_dict("records"))


def _beside(theirs: pd.DataFrame, ours: pd.DataFrame, name: str, keys: list[str]) -> pd.DataFrame:
    def called(rows: pd.DataFrame, side: str) -> pd.DataFrame:
        return rows[keys].assign(**{side: rows[name], f"{side}_error": rows[f"{name}_error"]})

    both = called(theirs, "published").merge(called(ours[ours.preferred], "ours"), "left", keys)
    return both.assign(quantity=name, origin=np.where(both.ours.isna(), "not run", "sampled"))


def tabulate_references(rs: float, theta: float, stls: bool) -> pd.DataFrame:
    """Curves in θ at this rs, STLS at this point if `stls`, and the published G as K_xc."""
    kernels = [GDSMFB.kernel(StatePoint(rs, x)) for x in THETA]
    rows = spread(curve="K_0 of GDSMFB", rs=rs, theta=THETA, value=kernels)
    shifts = high_temperature_shift(rs, THETA)
    rows += spread(curve="high-temperature shift", rs=rs, theta=THETA, value=shifts)
    if stls:
        q, field = stls_local_field(StatePoint(rs, theta))
        rows += spread(curve="G of STLS", rs=rs, theta=theta, q=q, value=field)
    return table(
        REFERENCE, rows + [_as_kernel(row) for _, row in published_local_field().iterrows()]
    )


def _as_kernel(row: pd.Series) -> Row:
    coulomb = 1 / inverse_coulomb(StatePoint(row.rs, row.theta), row.q)
    point = {"curve": "K_xc of Hou et al.", "rs": row.rs, "theta": row.theta, "q": row.q}
    return point | {"value": -coulomb * row.G, "error": coulomb * row.G_error}
