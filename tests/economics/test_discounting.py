import numpy as np
import pytest

from tests.toy import TOY
from vaxlab.economics.discounting import discount_factor
from vaxlab.economics.terms import labelled


def present_value(years):
    return discount_factor(labelled(0.03, "Rate"), years).total().values.item()


def test_a_yearly_rate_on_monthly_steps():
    assert 100 * present_value(np.arange(24) / 12) == pytest.approx(2333.31, abs=0.005)


@pytest.mark.parametrize(("offset", "expected"), [(0, 8.7861), (0.5, 8.6572), (1, 8.5302)])
def test_the_timing_of_discounting(offset, expected):
    assert present_value(np.arange(10) + offset) == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize(("rate", "years"), [(0, 10), (0.03, 8.7861)])
def test_a_ledger_over_several_years(rate, years):
    """One case a year is averted, for 500 now. Each is worth one QALY and 10 of care."""
    result = TOY.run(discount_rate=rate)
    assert result.incremental_effect == pytest.approx(years, abs=5e-5)
    assert result.icer == pytest.approx((500 - 10 * years) / years, rel=1e-4)
    assert {step.id: step.value for step in result.working()}["icer"] == pytest.approx(result.icer)
