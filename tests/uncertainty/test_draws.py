import numpy as np
import pytest
from scipy.stats import norm

from vaxlab import InputError
from vaxlab.analyses import Draws


def against_nothing(cost, effect, **inputs):
    cost, effect = np.broadcast_arrays(np.asarray(cost, float), np.asarray(effect, float))
    return Draws(("A", "B"), np.array([0 * cost, cost]), np.array([0 * effect, effect]), inputs)


def test_most_often_best_is_not_best_on_average():
    draws = against_nothing(10, [0.20, 0.06, 0.07])
    assert draws.frontier(100).loc[100].tolist()[:3] == ["B", pytest.approx(1 / 3), pytest.approx(7 / 3)]
    assert draws.summary(100).chosen.tolist() == [False, True]
    assert draws.expected_loss(100).loc[100].tolist() == pytest.approx([10 / 3, 7 / 3])


def test_the_icer_is_the_ratio_of_means():
    assert against_nothing(100, [0.1, 0.1, -0.001]).summary(0).icer["B"] == pytest.approx(1507.5, abs=0.05)


def test_tied_draws_share_their_probability():
    assert against_nothing([0.3, 1], [0.1, 0]).acceptability(3).loc[3].tolist() == [0.75, 0.25]


def test_the_value_of_information_in_the_normal_case():
    """Net benefit is 1 + 3a + 2b, with standard normal a and b. Learning a part with this SD is worth worth(SD)."""
    a, b, idle = np.random.default_rng(0).standard_normal((3, 200_000))
    draws = against_nothing(-1 - 2 * b, 3 * a / 50, a=a, b=b, idle=idle, fixed=0 * a)

    def worth(sd):
        return sd * norm.pdf(1 / sd) - norm.sf(1 / sd)

    assert draws.evpi(50) == pytest.approx(worth(13**0.5), rel=0.01)
    assert draws.evppi(50).evppi.to_dict() == pytest.approx(
        {"a": worth(3), "b": worth(2), "idle": 0, "fixed": 0}, rel=0.02
    )


def test_evppi_follows_a_curved_response():
    x, noise = np.random.default_rng(1).standard_normal((2, 100_000))
    exact = np.maximum(x**2 - 0.8, 0).mean() - (x**2 - 0.8).mean()
    assert against_nothing(0, x**2 - 0.8 + noise, x=x).evppi(1).evppi["x"] == pytest.approx(exact, rel=0.03)


def test_monte_carlo_errors_are_the_spread_between_seeds():
    samples = np.random.default_rng(2).normal([[100], [2]], [[20], [1]], (300, 2, 400))
    rows = [against_nothing(*each).summary(60).loc["B"] for each in samples]
    for name in ("incremental_cost", "icer", "probability_best", "expected_loss"):
        assert np.mean([row[f"{name}_se"] for row in rows]) == pytest.approx(
            np.std([row[name] for row in rows]), rel=0.12
        )


def test_a_table_in_any_order_gives_the_same_draws():
    draws = against_nothing(10, [0.20, 0.06, 0.07])
    again = Draws.from_table(draws.table().sample(frac=1, random_state=0))
    assert again.evpi(100) == pytest.approx(draws.evpi(100))


@pytest.mark.parametrize(("rows", "message"), [([0, 1, 2], "Draw '2' .* no row for 'B'"), ([0, 1, 1], "repeats")])
def test_an_incomplete_table_is_refused(rows, message):
    with pytest.raises(InputError, match=message):
        Draws.from_table(against_nothing(10, [1, 2]).table().iloc[rows])
