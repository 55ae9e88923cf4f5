"""The range in which the path sampler is tested. Imports nothing heavy."""

from collections.abc import Iterable

from uegflow.inputs import InputError, require_range

RS = (0.01, 100.0)
THETA = (0.05, 16.0)
PARTICLES = (2, 1000)
SLICES = (1, 1024)


def check_particles(particles: int, spin_up: int | None = None) -> None:
    require_range("particles", particles, *PARTICLES)
    if spin_up is not None:
        require_range("spin_up", spin_up, 0, particles)
    elif particles % 2:
        raise InputError(
            f"particles = {particles} is not allowed: an unpolarised gas needs an even number "
            "(give --spin-up, or the key spin_up, for any other)"
        )


def check_point(
    rs: float, theta: float, particles: int, spin_up: int | None = None, slices: int | None = None
) -> None:
    require_range("rs", rs, *RS)
    require_range("theta", theta, *THETA)
    check_particles(particles, spin_up)
    if slices is not None:
        require_range("slices", slices, *SLICES)


def check_run(coupling: float, xi: Iterable[float]) -> None:
    require_range("coupling", coupling, 0, 1)
    check_xi(xi)


def check_xi(xi: Iterable[float]) -> None:
    for value in xi:
        require_range("xi", value, -1, 1)
