"""A value and its error as text. Imports nothing heavy."""

import math


def with_error(value: float, error: float) -> str:
    """-0.15529(12): two digits of the error, in units of the value's last digit."""
    if error == 0:
        return f"{value:.9g}"
    size = max(abs(value), error)
    exponent = 0 if size >= 1e-4 and size < 1e6 and error < 99.5 else math.floor(math.log10(size))
    decimals = max(1 - int(f"{error:.1e}".partition("e")[2]) + exponent, 0)
    value, error = value / 10.0**exponent, error / 10.0**exponent
    digits = f"{error:.1f}" if decimals == 1 else f"{error * 10**decimals:.0f}"
    return f"{value:.{decimals}f}({digits})" + (f"e{exponent}" if exponent else "")
