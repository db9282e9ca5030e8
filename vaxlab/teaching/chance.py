"""What a result's trials can support, in words. Each function gives nothing for a model with no chance in it."""

from vaxlab.economics.verdict import Verdict
from vaxlab.numerals import listed, mid_sentence, money, rounded
from vaxlab.result import Result

_MEASURES = {
    "dynamics": ("cases", "cases_averted"),
    "health": ("deaths_averted", "incremental_effect"),
    "costs": ("incremental_cost",),
    "comparison": ("icer", "net_benefit"),
}


def plus_or_minus(margin: float | None, unit: str = "") -> str:
    return "" if margin is None else f"± {money(float(f'{margin:.2g}'), unit)}"


def margin(result: Result, measure: str, strategy: str | None = None) -> str:
    """Such as "± 1,200". The interval of an ICER is lopsided, and so is given by its ends."""
    if (ends := result.interval(measure, strategy)) is None:
        return ""
    if measure == "icer":
        return " to ".join(money(end, result.decision.currency) for end in ends)
    return plus_or_minus((ends[1] - ends[0]) / 2, result.outcomes.measure(measure).unit)


def intervals(result: Result, stage: str) -> str:
    if result.trials is None or stage not in _MEASURES:
        return ""
    if result.trials.count == 1:
        return "One trial gives no interval and no test. Chance alone could explain this result."
    own = f" with {result.decision.arm(result.scenario.strategy).phrase}"
    measures = ((result.outcomes.measure(id), result.interval(id)) for id in _MEASURES[stage])
    said = [
        f"{mid_sentence(each.label)}{own * (each.id == 'cases')}, {each.show(ends[0])} to {each.show(ends[1])}"
        for each, ends in measures
        if ends
    ]
    text = f"The 95% interval over {result.trials.count} trials: {'; '.join(said)}."
    if stage != "dynamics":
        return text
    cases = result.trials.outcomes.of("cases", result.decision.comparator.id)
    faded = (cases < cases.max() / 20).sum()
    text += f" With {result.decision.comparator.phrase}, single trials give "
    text += f"from {rounded(cases.min())} to {rounded(cases.max())} cases."
    return text + f" In **{faded}** of them, the outbreak faded out early." * bool(faded)


def doubt(result: Result) -> str:
    """Why the verdict against the comparator may be only chance, if so."""
    if result.trials is None or result.verdict is Verdict.NO_DIFFERENCE:
        return ""
    claims = {
        "net_benefit": "it is cost-effective",
        "incremental_effect": "it gains health",
        "incremental_cost": "it costs more",
    }
    unsure = [claim for id, claim in claims.items() if not result.trials.settled(result.trials.outcomes.of(id))]
    return (
        f"**The trials cannot show whether {listed(unsure).replace(' and ', ' or ')}.** Run more of them."
        if unsure
        else ""
    )
