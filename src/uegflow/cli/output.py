"""A command's result, as one JSON object or as tables. Imports nothing heavy until it prints."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Annotated, Any

import typer

from uegflow.runs.progress import warn
from uegflow.stats.notation import with_error

Json = Annotated[bool, typer.Option("--json", help="Print one JSON object instead of tables.")]


def plain(item: Any) -> Any:
    """JSON values: an Estimate becomes {"value", "error"}, and what is unresolved becomes None."""
    from uegflow.stats.estimate import Estimate

    if isinstance(item, Estimate):
        return _measurements(item.value.tolist(), item.error.tolist())
    if hasattr(item, "tolist"):
        item = item.tolist()
    if isinstance(item, Mapping):
        return {str(key): plain(value) for key, value in item.items()}
    if isinstance(item, list | tuple):
        return [plain(value) for value in item]
    return None if isinstance(item, float) and not math.isfinite(item) else item


def _measurements(value: Any, error: Any) -> Any:
    if isinstance(value, list):
        return [_measurements(*pair) for pair in zip(value, error, strict=True)]
    resolved = math.isfinite(value) and math.isfinite(error)
    return {"value": value, "error": error} if resolved else {"value": None, "error": None}


def _cells(name: str, item: Any) -> Iterator[tuple[str, str]]:
    """Headings and texts, with nested objects flattened."""
    if isinstance(item, dict):
        measured = {"value", "error"} <= item.keys()
        for key, value in item.items():
            if not (measured and key in ("value", "error")):
                yield from _cells(f"{name} {key}".strip(), value)
        if measured:
            known = item["value"] is not None and item["error"] is not None
            yield (
                name or "value",
                with_error(item["value"], item["error"]) if known else "unresolved",
            )
    elif isinstance(item, list):
        for index, value in enumerate(item):
            yield from _cells(f"{name}[{index}]", value)
    else:
        yield name, "-" if item is None else f"{item:.9g}" if isinstance(item, float) else str(item)


def table(rows: Iterable[Sequence[str]], left: int = 0) -> str:
    """Aligned columns, the first `left` of them flush left. Nothing is ever cut to fit."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell.ljust(width) if i < left else cell.rjust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    )


def tables(result: Mapping[str, Any]) -> str:
    """The single values of a plain result, then a table for each of its lists of objects."""
    singles: list[tuple[str, str]] = []
    sections = []
    for name, item in result.items():
        if isinstance(item, list) and item and all(isinstance(row, dict) for row in item):
            rows = [dict(_cells("", row)) for row in item]
            headings = list({heading: None for row in rows for heading in row})
            body = [[row.get(heading, "-") for heading in headings] for row in rows]
            sections.append(f"{name}:\n{table([headings, *body])}")
        else:
            singles += _cells(name, item)
    return "\n\n".join(filter(None, [table(singles, left=2), *sections]))


def report(result: Mapping[str, Any], as_json: bool, warnings: Iterable[str] = ()) -> None:
    """Print the result. Warnings go to standard error, and into the JSON as "warnings"."""
    content, warnings = plain(result), list(warnings)
    print(json.dumps({**content, "warnings": warnings}, indent=2) if as_json else tables(content))
    for message in warnings:
        warn(message)
