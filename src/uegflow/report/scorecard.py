"""Every published number beside ours."""

import numpy as np
import pandas as pd

from uegflow.analysis.published import published
from uegflow.report import diagram_scores, path_scores
from uegflow.report.criteria import SIGMAS
from uegflow.report.targets import targets

TYPES = {
    **dict.fromkeys(["source", "quantity"], "string"),
    **dict.fromkeys(["rs", "theta", "q"], "float64"),
    "particles": "Int64",
    **dict.fromkeys(["published", "published_error", "ours", "ours_error", "sigma"], "float64"),
    "verdict": "string",
    "imprecise": "boolean",
    "note": "string",
}
RINGS = {
    "conventional": "The RPA is an approximation. It lacks second-order exchange and all "
    "short-range correlation, and so overbinds.",
    "variational": "An approximation without second-order exchange. Its agreement near rs = 4 is "
    "partly a cancellation of errors.",
}


def tabulate(**tables: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """A source is scored if the campaign has the section for it."""
    parts = []
    if "local_field" in tables:
        measured = (tables[name] for name in ("local_field", "kinetic_shift"))
        parts.append(diagram_scores.hou(tables["local_field_comparison"], *measured))
    if "free_energy" in tables:
        parts.append(path_scores.gdsmfb(tables["thermodynamic_limit"]))
        parts.append(path_scores.single_values(tables["free_energy"]))
    if "observables_q" in tables:
        parts.append(path_scores.local_field(tables["observables_q"]))
    if "ring" in tables:
        parts.append(_ceperley_alder(tables["ring"]))
    rows = [row for part in parts for row in part.to_dict("records")]
    card = pd.DataFrame(rows, columns=list(TYPES)).astype(TYPES)
    card["sigma"] = (card.ours - card.published) / np.hypot(card.ours_error, card.published_error)
    verdicts = {"no value": card.sigma.isna(), "agrees": card.sigma.abs() <= SIGMAS}
    card["verdict"] = np.select(list(verdicts.values()), list(verdicts), "differs")
    card = card.fillna({"imprecise": False, "note": ""})
    unexplained = (card.verdict == "differs") & ~card.note.isin(RINGS.values())
    card.loc[unexplained, "note"] = ("No cause is established. " + card.note).str.strip()
    return {"scorecard": card, "scorecard_targets": targets(card)}


def _ceperley_alder(ring: pd.DataFrame) -> pd.DataFrame:
    theirs = published("ceperley_alder1980").merge(ring[ring.theta == 0], "left", "rs")
    return pd.concat(
        theirs.assign(
            source="Ceperley and Alder",
            quantity=f"e_c, {name} rings",
            theta=0.0,
            published=theirs.e_c,
            published_error=theirs.e_c_error,
            ours=theirs[f"{name}_f_c"],
            ours_error=0.0,
            note=cause,
        )
        for name, cause in RINGS.items()
    )
