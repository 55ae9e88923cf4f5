"""The report: one HTML file that needs no network and no script."""

from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from uegflow.report import criteria
from uegflow.report.pictures import captions, embedded
from uegflow.stats.notation import with_error

NOTHING = "–"


def number(value: Any, style: str = "g") -> str:
    return NOTHING if pd.isna(value) else format(value, style).replace("-", "−")


def measured(value: float, error: float) -> str:
    """0.1234(56), with two digits of the error."""
    if pd.isna(value) or not error > 0:
        return number(value, ".6f")
    return with_error(value, error).replace("-", "−")


def write(templates: str, folder: str, figures: list[str], **tables: pd.DataFrame) -> str:
    """`folder` holds the `figures`, and `templates` the page and their captions."""
    environment = Environment(
        loader=FileSystemLoader(templates),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"number": number, "measured": measured}
    chapters = {
        chapter: [embedded(Path(folder, f"{name}.png"), text) for name, text in texts.items()]
        for chapter, texts in captions(Path(templates, "captions.yaml"), figures).items()
    }
    return environment.get_template("report.html").render(
        tables, chapters=chapters, rules=criteria, version=version("uegflow")
    )
