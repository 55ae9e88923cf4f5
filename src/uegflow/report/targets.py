"""What the reproduction aims at, and what the scorecard shows of it."""

from collections.abc import Iterator

import pandas as pd

from uegflow.report.criteria import COMPARABLE, PRECISION, SIGMAS
from uegflow.report.diagram_scores import SOURCES

AGREEING = 0.95  # of the values of Hou et al.

Target = tuple[str, str, str, bool]


def targets(card: pd.DataFrame) -> pd.DataFrame:
    rows = [target for source in SOURCES.values() for target in _hou(card[card.source == source])]
    rows += _precision(card[card.source == "GDSMFB"])
    return pd.DataFrame(rows, columns=["target", "aim", "reached", "met"]).astype({"met": bool})


def _hou(rows: pd.DataFrame) -> Iterator[Target]:
    if rows.empty:
        return
    source, total = rows.source.iloc[0], len(rows)
    found, agreeing = (rows.verdict != "no value").sum(), (rows.verdict == "agrees").sum()
    yield f"{source}: values of ours", f"all {total}", str(found), found == total
    yield (
        f"{source}: within {SIGMAS}σ",
        f"at least {AGREEING:.0%}",
        f"{agreeing} of {total}",
        agreeing >= AGREEING * total,
    )
    ratio = (rows.ours_error / rows.published_error).dropna()
    comparable = (ratio <= COMPARABLE).sum()
    yield (
        f"{source}: errors at most {COMPARABLE} times the paper's",
        f"all {total}",
        f"{comparable}; ratio {ratio.median():.2f} in the median, {ratio.max():.2f} at most"
        if found
        else "none",
        comparable == total,
    )


def _precision(rows: pd.DataFrame) -> Iterator[Target]:
    for row in rows.itertuples():
        reached, aim = abs(row.ours_error / row.ours), PRECISION[row.rs, row.theta]
        yield (
            f"Error of f_xc at N → ∞, rs = {row.rs:g}, θ = {row.theta:g}",
            f"at most {aim:.1%}",
            "no value" if pd.isna(reached) else f"{reached:.2%}",
            reached <= aim,
        )
