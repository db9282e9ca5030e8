"""The teaching model, against closed forms."""

import numpy as np
import pytest
from hypothesis import given
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq

import vaxlab
from tests.support import any_inputs
from vaxlab.uncertainty.budget import gains_by_year

STUDY = vaxlab.load("simple-outbreak")


@given(any_inputs(STUDY, "dynamics"))
def test_cases_obey_the_final_size_equation(inputs):
    r0, seeds, coverage, efficacy = (inputs[name] for name in ("r0", "first_cases", "coverage", "efficacy"))

    def infected(force, covered):
        fails = (
            -np.expm1(-force * (1 - efficacy))
            if inputs["vaccine_kind"] == "leaky"
            else -np.expm1(-force) * (1 - efficacy)
        )
        return seeds + (1 - seeds) * (covered * fails - (1 - covered) * np.expm1(-force))

    def final(covered):
        return brentq(lambda size: infected(r0 * size, covered) - size, 0, 1 + 1e-9)

    expected = final(coverage) if inputs["herd_effect"] else infected(r0 * final(0), coverage)
    result = STUDY.run(**inputs)
    if seeds >= 0.001:  # From fewer, an outbreak near its threshold can outlast the 1,000 days.
        assert result.table().cases.tolist() == approx([1000 * final(0), 1000 * expected], rel=1e-3)
    assert result.total("averted_directly") + result.total("averted_indirectly") == approx(
        result.cases_averted, abs=1e-5
    )


@pytest.mark.parametrize(
    ("inputs", "percent"),
    [
        ({"r0": 0.8, "first_cases": 0.01, "coverage": 0}, 4.503),
        ({"r0": 4, "first_cases": 1e-6, "coverage": 1, "efficacy": 0.5, "vaccine_kind": "leaky"}, 79.68),
        ({"r0": 4, "first_cases": 1e-6, "coverage": 1, "efficacy": 0.5}, 39.84),
    ],
)
def test_known_final_sizes(inputs, percent):
    assert STUDY.run(**inputs).total("cases") / 10 == approx(percent, rel=2e-4)


def test_the_peak_and_its_herd_immunity():
    curves = STUDY.run(r0=2, first_cases=1e-5).curves().xs("no_vaccination", axis=1, level=1)
    assert curves.infectious.max() == approx(1000 * (1 - (1 + np.log(2)) / 2), rel=2e-3)
    assert curves.susceptible[curves.infectious.idxmax()] == approx(500, rel=0.04)


def test_the_icer_by_hand_and_the_decision_that_a_static_model_changes():
    result = STUDY.run()
    cases = result.cases_averted
    assert result.icer == approx((400 * 100 - 20 * cases) / (cases * (0.01 * 0.8 * 8.7861 + 0.01)), rel=1e-5)
    assert (result.cost_effective, STUDY.run(herd_effect=False).cost_effective) == (True, False)


def test_years_that_come_from_the_discount_factor_alone_count_undiscounted_too():
    assert gains_by_year(STUDY.run()).undiscounted.sum() == approx(STUDY.run(discount_rate=0).incremental_effect)
