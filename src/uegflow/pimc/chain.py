"""The walkers of one rank: half on the η ladder, half counting exchanges at full coupling."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from uegflow import native
from uegflow.gas.state import Box
from uegflow.pimc import ewald
from uegflow.pimc.exchange import BOSE, Cells, Mixture
from uegflow.pimc.probes import Probes
from uegflow.runs.protocol import Arrays, Plan

STREAMS = 16  # pairs of walkers; the same for every instruction set, so checkpoints are portable
WIDEST_STEP = 0.3  # of a displacement, in units of L


@dataclass(frozen=True)
class Setting:
    """What the moves of cython_ext/paths.pyx need, in units of L."""

    particles: int
    spin_up: int
    slices: int
    window: int
    step: float
    variance: float  # β/L²
    coupling: float  # ηβ/L
    coefficients: np.ndarray
    floor: float
    stride: tuple[int, int]
    log_weight: np.ndarray


@dataclass(frozen=True)
class Refinement:
    every: list[int]
    offset: list[float]
    grafts: int
    displace_every: int
    coefficients: np.ndarray


def first_state(box: Box, plan: Plan, seed: np.random.SeedSequence) -> Arrays:
    """Point-like paths at random places, with the ladder's walkers spread over its rungs."""
    random = np.random.default_rng(seed)
    state: Arrays = {
        "sweeps": np.zeros((), np.int64),
        "ladder.rung": np.rint(np.linspace(0, len(plan["eta"]) - 1, STREAMS)).astype(np.int32),
        "ladder.direction": random.choice(np.array([-1, 1], np.int32), STREAMS),
        "ladder.last_end": np.zeros(STREAMS, np.int32),
    }
    for group in ("ladder", "sign"):
        places = random.random((box.particles, 3, STREAMS), np.float32) - np.float32(0.5)
        state[f"{group}.beads"] = np.repeat(places[np.newaxis], plan["slices"] + 1, axis=0)
        state[f"{group}.successor"] = np.indices((box.particles, STREAMS), np.int32)[0]
        state[f"{group}.cell"] = np.zeros(STREAMS, np.int32)
        state[f"{group}.random"] = random.integers(2**32, size=(4, STREAMS), dtype=np.uint32)
    return state


class PathChain:
    """A `uegflow.runs.protocol.Chain`. A sweep moves every sign walker once, and the ladder's
    walkers `ladder_rate` times on average."""

    sweeps: int  # since the plan was adopted

    def __init__(self, box: Box, coupling: float, plan: Plan, seed: np.random.SeedSequence) -> None:
        self.box, self.coupling, self.plan = box, coupling, plan
        self.restore(first_state(box, plan, seed))

    def adopt(self, plan: Plan) -> None:
        state = self.state()
        eta = np.array(self.plan["eta"])[state["ladder.rung"]]
        nearest = np.abs(np.subtract.outer(eta, plan["eta"])).argmin(axis=1)
        self.plan = plan
        self.restore(state | {"ladder.rung": nearest, "sweeps": np.zeros((), np.int64)})

    def advance(self, sweeps: int) -> None:
        first, self.sweeps = self.sweeps, self.sweeps + sweeps
        rate = self.plan["ladder_rate"]
        for walkers in self.groups["ladder"]:
            walkers.advance(math.ceil(first * rate), math.ceil(self.sweeps * rate))
        for walkers in self.groups["sign"]:
            walkers.advance(first, self.sweeps)

    def harvest(self) -> Arrays:
        sums = {}
        for group, packs in self.groups.items():
            for name in packs[0].sums:
                sums[f"{group}_{name}"] = np.concatenate([pack.sums[name] for pack in packs])
                for pack in packs:
                    pack.sums[name][...] = 0
        return sums

    def state(self) -> Arrays:
        return {"sweeps": np.array(self.sweeps, np.int64)} | {
            f"{group}.{name}": np.concatenate([pack.state[name] for pack in packs], axis=-1)
            for group, packs in self.groups.items()
            for name in packs[0].state
        }

    def restore(self, state: Arrays) -> None:
        paths, plan = native.load("paths"), self.plan

        def packs(group: str) -> list[Arrays]:
            own = {k.split(".")[1]: v for k, v in state.items() if k.startswith(f"{group}.")}
            return [
                {name: array[..., lane : lane + paths.WIDTH] for name, array in own.items()}
                for lane in range(0, STREAMS, paths.WIDTH)
            ]

        self.sweeps = int(state["sweeps"])
        self.groups: dict[str, list[Any]] = {}  # the old buffers go before the new ones come
        steps = np.minimum(plan["step"] / np.sqrt(np.maximum(plan["eta"], 1e-12)), WIDEST_STEP)
        rungs = plan["eta"], plan["rung_weight"], steps, plan["pinned"]
        setting = self._setting(BOSE)
        self.groups["ladder"] = [paths.LadderWalkers(setting, p, *rungs) for p in packs("ladder")]

        setting = self._setting(plan["mixture"])
        exact = ewald.coefficients(ewald.EXACT)
        extras: list[object] = [
            Refinement(plan["every"], plan["offset"], plan["grafts"], plan["displace_every"], exact)
        ]
        kind = paths.SignWalkers
        if plan["probes"]:
            kind = paths.ObservingWalkers
            extras.append(Probes.of(self.box, plan))
        self.groups["sign"] = [kind(setting, pack, *extras) for pack in packs("sign")]

    def _setting(self, mixture: Mixture) -> Setting:
        box, plan, cells = self.box, self.plan, Cells(self.box)
        variance = box.state.beta / box.length**2
        return Setting(
            particles=box.particles,
            spin_up=box.spin_up,
            slices=plan["slices"],
            window=plan["window"],
            step=plan["step"],
            variance=variance,
            coupling=self.coupling * box.state.beta / box.length,
            coefficients=ewald.coefficients(plan["degree"]),
            floor=plan["core"] * variance / plan["slices"],
            stride=cells.stride,
            log_weight=cells.log_weight(mixture),
        )
