import json

import numpy as np
import pytest

from uegflow.cli.output import plain, report
from uegflow.stats.estimate import Estimate
from uegflow.stats.notation import with_error

RESULT = {
    "f_xc": Estimate.independent(-0.155289, 1.2e-4),
    "ranks": np.int64(2),
    "points": [
        {
            "q": np.float64(0.5),
            "orders": Estimate.independent([1, 2], 0.1),
            "ring": {"f_c": np.nan},
        },
        {"q": 1.0, **plain(Estimate.independent(0.3, np.inf))},
    ],
}


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (-0.155289, 1.2e-4, "-0.15529(12)"),
        (0.5, 0.0996, "0.50(10)"),
        (12.345, 1.26, "12.3(1.3)"),
        (1234.5, 56, "1234(56)"),
        (12345, 678, "1.234(68)e4"),
        (3.21e-7, 4.5e-9, "3.210(45)e-7"),
        (0, 0.002, "0.0000(20)"),
        (1, 0, "1"),
    ],
)
def test_errors_are_shown_to_two_digits(value, error, text):
    assert with_error(value, error) == text


def test_json_is_strict_and_alone_on_standard_output(capsys):
    report(RESULT, as_json=True, warnings=["the sign is within its noise"])
    stdout, stderr = capsys.readouterr()
    result = json.loads(stdout, parse_constant=pytest.fail)
    assert result["f_xc"] == pytest.approx({"value": -0.155289, "error": 1.2e-4})
    assert result["points"][0]["orders"][1] == pytest.approx({"value": 2, "error": 0.1})
    assert result["points"][0]["ring"] == {"f_c": None}
    assert result["points"][1] == {"q": 1, "value": None, "error": None}
    assert result["warnings"][0] in stderr


def test_tables_show_every_value(capsys):
    report(RESULT, as_json=False)
    assert capsys.readouterr().out.splitlines() == [
        "f_xc   -0.15529(12)",
        "ranks  2",
        "",
        "points:",
        "  q  orders[0]  orders[1]  ring f_c       value",
        "0.5   1.00(10)   2.00(10)         -           -",
        "  1          -          -         -  unresolved",
    ]
