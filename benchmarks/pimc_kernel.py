"""The speed of the pair kernel and of a sweep, against the same code unvectorised, and memory.

python benchmarks/pimc_kernel.py
"""

import os
import resource
import time
from collections.abc import Callable
from functools import partial

import numpy as np

from uegflow import native
from uegflow.pimc import ewald
from uegflow.pimc.chain import STREAMS
from uegflow.pimc.method import PathIntegral

NEVER = 2**30


def cpu_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The best of a few, which is the least disturbed by other load."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def pair_time(degree: int) -> float:
    """Of one pair, at N = 66."""
    paths = native.load("paths")
    positions = np.random.default_rng(0).random((8, 66, 3, paths.WIDTH), np.float32)
    work = partial(paths.slice_energies, ewald.coefficients(degree), 1e-9, positions, 100)
    return cpu_seconds(work) / (100 * 8 * (66 * 65 // 2) * paths.WIDTH)


def sweep_time(particles: int, slices: int) -> float:
    """Of one walker: regrowth and exchange moves over all beads."""
    method = PathIntegral(3.23, 1, particles, slices=slices)
    plan = method.first_plan() | {"slices": slices, "window": slices, "every": [NEVER]}
    plan |= {"ladder_rate": 0, "grafts": 0, "displace_every": NEVER, "offset": [0]}
    chain = method.start(plan, np.random.SeedSequence(0))
    chain.advance(2)
    sweeps = max(1, 2_000_000 // (particles**2 * slices))
    return cpu_seconds(partial(chain.advance, sweeps), 3) / sweeps / STREAMS


def sweep_pairs(particles: int, slices: int) -> int:
    """Each regrown bead meets every other particle at its old and at its new place."""
    return 2 * particles * (particles - 1) * (slices - 1)


def main() -> None:
    times = {}
    for name in native.supported():
        os.environ["UEGFLOW_SIMD"] = name
        times[name] = pair_time(ewald.ROUGH), pair_time(ewald.EXACT), sweep_time(66, 8)
    del os.environ["UEGFLOW_SIMD"]
    print("N = 66      ns a pair (× unvectorised): chain, measurement;  sweep over its pairs")
    for name, (rough, exact, sweep) in times.items():
        gains = times["scalar"][0] / rough, times["scalar"][1] / exact
        print(
            f"{name:10} {rough * 1e9:6.2f} ({gains[0]:4.1f}) {exact * 1e9:6.2f} ({gains[1]:4.1f})"
            f" {sweep / (sweep_pairs(66, 8) * rough):6.2f}"
        )
    print(f"peak memory so far: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MB")

    print(f"\nµs a sweep of one walker, {native.instruction_set()}\n   N   P = 4, 8, 16, 32")
    for particles in (8, 14, 30, 66, 200, 1000):
        row = (sweep_time(particles, slices) * 1e6 for slices in (4, 8, 16, 32))
        print(f"{particles:4}", *(f"{value:9.1f}" for value in row))


if __name__ == "__main__":
    main()
