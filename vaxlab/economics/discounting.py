"""Discounting."""

from numpy.typing import ArrayLike

from vaxlab.economics.terms import Term, labelled


def discount_factor(rate: Term, years: ArrayLike) -> Term:
    """What 1 in each of `years` is worth today: 1 / (1 + rate) ** year.

    Year 0 is today and is not discounted. Years may be fractions: give 0.5, 1.5, ... for amounts at mid-year.

    >>> discount_factor(labelled(0.25, "Rate"), [0, 1]).values.ravel().tolist()
    [1.0, 0.8]
    """
    factor = labelled(1, "1") / (rate + 1) ** labelled(years, "Years from now", "years", by="year")
    return factor.called("Discount factor", note="The discount factor is 1 ÷ (1 + rate) ^ years from now.", brief=True)
