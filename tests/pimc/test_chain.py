from dataclasses import replace

import numpy as np
import pytest

from uegflow import native
from uegflow.pimc import slices
from uegflow.pimc.diagnostics import diagnose, effective_samples, warnings
from uegflow.pimc.exchange import Cells
from uegflow.pimc.method import PathIntegral

METHOD = PathIntegral(2, 0.4, 7, spin_up=4, slices=32)


@pytest.fixture(params=[False, True], ids=["grafts", "observables"])
def started(request):
    method = replace(METHOD, observables=request.param)
    return lambda: method.start(method.first_plan(), np.random.SeedSequence(3))


def test_splitting_and_restoring_change_no_bit(started):
    whole, first, second = started(), started(), started()
    whole.advance(30)
    first.advance(7)
    early = first.harvest()
    second.restore(first.state())
    second.advance(3)
    second.advance(20)
    np.testing.assert_equal(second.state(), whole.state())
    np.testing.assert_equal(
        early["sign_visits"] + second.harvest()["sign_visits"], whole.harvest()["sign_visits"]
    )


@pytest.mark.parametrize("simd", native.supported())
def test_paths_stay_closed_and_their_exchanges_counted_under_any_instruction_set(
    started, monkeypatch, simd
):
    stored = started()
    stored.advance(20)
    monkeypatch.setenv("UEGFLOW_SIMD", simd)
    chain = started()
    chain.restore(stored.state())
    chain.advance(20)
    state = chain.state()
    beads, counts = state["sign.beads"], Cells(METHOD.box).counts[:, state["sign.cell"]]
    assert counts.any()
    for lane, successor in enumerate(state["sign.successor"].T):
        np.testing.assert_array_equal(beads[-1, :, :, lane], beads[0, successor, :, lane])
        assert sorted(successor[:4]) == [0, 1, 2, 3]
        orbit = [np.arange(7)]
        for _ in range(4):
            orbit.append(successor[orbit[-1]])
        leader = np.min(orbit, axis=0)
        assert counts[:, lane].tolist() == [4 - len(set(leader[:4])), 3 - len(set(leader[4:]))]


def test_a_long_run_mixes_and_has_no_warning(simulate):
    results = simulate(3.23, 1, 14, 40_000, slices=32)
    found = diagnose(results)
    assert found.round_trips > 1000
    assert 0.3 < found.action_autocorrelation < 5
    assert 0.5 < found.exchange_autocorrelation < 10
    assert 0.3 < found.exchange_acceptance < found.regrow_acceptance < 1
    share = effective_samples(results, -1) / effective_samples(results, 1)
    assert share == pytest.approx(results.sign(-1).value ** 2, rel=0.15)
    assert warnings(results, [-1]) == []


def test_grafts_and_bounded_weights_lower_the_noise_and_leave_the_result(simulate, agrees):
    """A run with observables has neither."""
    quick, plain = (simulate(1, 1, 6, 30_000, slices=16, observables=o) for o in (False, True))
    assert quick.run.plan["slices"] == plain.run.plan["slices"] == 4
    assert diagnose(quick).graft_acceptance > 0.3
    assert np.isnan(diagnose(plain).graft_acceptance)
    assert quick.autocorrelation.exchanges < plain.autocorrelation.exchanges
    noise = [slices.change_variances(run.totals["sign_levels"].value) for run in (quick, plain)]
    assert np.all(noise[0][1:] < noise[1][1:] / 3)
    agrees(quick.f_xc_bose - plain.f_xc_bose, 0, 1e-3)
    agrees(quick.sign(-1) - plain.sign(-1), 0, 3e-3)


def test_grafts_are_dropped_where_the_coupling_is_too_strong_for_them(simulate):
    assert simulate(50, 0.5, 8, 20).run.plan["grafts"] == 0


def test_a_short_run_says_that_it_is_too_short(simulate):
    assert any("too short to trust" in message for message in warnings(simulate(10, 0.5, 14, 20)))
