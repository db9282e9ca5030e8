"""What a study of your own is built from. See docs/add-a-study.md."""

from vaxlab.decision import Decision, Strategy, focus, threshold
from vaxlab.distributions import Beta, Gamma, Lognormal, Normal, Uniform
from vaxlab.dynamics import Curve, Dynamics
from vaxlab.economics.discounting import discount_factor
from vaxlab.economics.ledger import Ledger, Line
from vaxlab.economics.terms import labelled
from vaxlab.epidemics.cohort import Cohort
from vaxlab.epidemics.integrate import runge_kutta
from vaxlab.inputs import Choice, Number, Switch, discount_rate
from vaxlab.study import Study

__all__ = [
    "Beta", "Choice", "Cohort", "Curve", "Decision", "Dynamics", "Gamma", "Ledger", "Line", "Lognormal", "Normal",
    "Number", "Strategy", "Study", "Switch", "Uniform", "discount_factor", "discount_rate", "focus", "labelled",
    "runge_kutta", "threshold",
]  # fmt: skip
