"""What a result says, in words, for each link of the chain. Numbers to stress stand between pairs of asterisks."""

from collections.abc import Sequence

from vaxlab.economics.frontier import DOMINATED, FRONTIER
from vaxlab.economics.verdict import Verdict
from vaxlab.numerals import capital, listed, mid_sentence, money, rounded
from vaxlab.result import Comparison, Result
from vaxlab.teaching.chance import doubt


def dynamics(result: Result) -> str:
    comparator, strategy = result.decision.comparator, result.decision.arm(result.scenario.strategy)
    before, after = (rounded(round(result.total("cases", arm.id))) for arm in (comparator, strategy))
    return (
        f"With {comparator.phrase}, there are **{before}** cases. With {strategy.phrase}, there are **{after}**. "
        f"So {_phrase(result)} {_averts(result.cases_averted, 'case')}."
    )


def package(result: Result) -> str:
    """The vaccine's part and the rest, for a strategy that is a package."""
    rest, parts = result.decision.without_vaccine, result.deaths_averted_by_part
    if rest is None or parts is None:
        return ""
    comparator = result.decision.comparator
    none, alone = (rounded(round(result.total("deaths", arm.id))) for arm in (comparator, rest))
    return (
        f"With {comparator.phrase}, {none} people die. With {rest.phrase}, {alone} die: that part of the package "
        f"{_averts(parts[1], 'death')}. The vaccine then {_averts(parts[0], 'death')}. "
        f"In all, {_phrase(result)} {_averts(result.deaths_averted, 'death')}."
    )


def health(result: Result) -> str:
    effect, unit = result.incremental_effect, result.accounts.effect_unit
    change = (
        f"{'gains' if effect > 0 else 'loses'} **{rounded(abs(effect))}** {unit}s" if effect else f"gains no {unit}s"
    )
    text = f"{capital(_phrase(result))} {_averts(result.deaths_averted, 'death')} and {change}."
    if len(result.worked.health) == 1 and effect > 0 and result.deaths_averted >= 1:
        text += f" That is **{rounded(effect / result.deaths_averted)}** {unit}s for each death averted."
    return text


def costs(result: Result) -> str:
    currency = result.decision.currency
    lines = zip(result.accounts.counted("cost", result.scenario.perspective), result.worked.costs, strict=True)
    amounts = [(line, term.values.item()) for line, term in lines]
    spent = sum(amount for line, amount in amounts if not line.burden)
    saved = sum(amount for line, amount in amounts if line.burden)
    spending = capital(listed([mid_sentence(line.label) for line, _ in amounts if not line.burden]))
    text = f"{spending} costs **{money(spent, currency)}**. " if spending else ""
    if result.incremental_cost != 0 or spent != 0:
        text += f"The costs of the disease {'fall' if saved >= 0 else 'rise'} by **{money(abs(saved), currency)}**. "
    if result.incremental_cost < 0:
        return text + f"In all, {_phrase(result)} saves **{money(-result.incremental_cost, currency)}**."
    return text + f"The extra cost is **{money(result.incremental_cost, currency)}**."


def comparison(result: Result) -> str:
    if not result.decision.has_rivals:
        return f"{judgement(result, result, _phrase(result))} {doubt(result)}".strip()
    against = f"against {result.decision.comparator.phrase}, {_phrase(result)}"
    return " ".join(filter(None, [judgement(result, result, against), doubt(result), standing(result)]))


def standing(result: Result) -> str:
    """Where the strategy in focus stands among its rivals."""
    ranking, focus = result.ranking, result.scenario.strategy
    if result.tied:
        names = listed([each.phrase for each in (result.best, *result.tied)])
        return f"The best choice is among **{names}**. The trials cannot say which."
    if ranking.best[focus]:
        return "Of all the strategies, it is **the best choice** at this threshold."
    best = f"At this threshold, the best choice is **{result.best.phrase}**."
    if ranking.status[focus] == DOMINATED:
        return f"But another strategy gives more health for no more money. {best}"
    if ranking.status[focus] != FRONTIER:
        return f"But a larger strategy buys its extra health more cheaply. {best}"
    if (step := frontier_step(result)) and ranking.icer[focus] > result.scenario.threshold:
        return f"{'But the' if result.cost_effective else 'The'} {step}. {best}"
    return f"But a larger strategy is worth its extra cost too. {best}"


def frontier_step(result: Result) -> str:
    """The ICER of the strategy in focus against the last one on the frontier, unless that is the comparator."""
    ranking, focus = result.ranking, result.scenario.strategy
    below = ranking.index[(ranking.status == FRONTIER) & (ranking.effect < ranking.effect[focus])]
    if ranking.status[focus] != FRONTIER or not len(below) or below[-1] == result.decision.comparator.id:
        return ""
    price = result.outcomes.measure("icer").show(ranking.icer[focus])
    return f"step up from {result.decision.arm(below[-1]).phrase} costs {price}"


def leaders(result: Result, measures: Sequence[str]) -> str:
    """Which option comes highest on each measure."""
    said = []
    for id in measures:
        values = {each: result.total(id, each.id) for each in result.decision.options(result.scenario.strategy)}
        measure, most = result.outcomes.measure(id), max(values.values())
        names = [each.phrase for each, value in values.items() if value >= most - 1e-9 * abs(most)]
        who = "all are equal" if len(names) == len(values) else f"highest with **{listed(names)}**"
        said.append(f"{measure.label}: {who} ({measure.show(most)}).")
    return " ".join(said)


def judgement(result: Result, compared: Comparison, subject: str) -> str:
    """The verdict on `subject`, whose increments are `compared`, in the units and at the threshold of `result`."""
    currency, unit = result.decision.currency, result.accounts.effect_unit
    cost, effect = money(abs(compared.incremental_cost), currency), rounded(abs(compared.incremental_effect))
    threshold, start = money(result.scenario.threshold, currency), capital(subject)
    match compared.verdict:
        case Verdict.RATIO:
            side, worth = ("not over", "is") if compared.cost_effective else ("over", "is not")
            side = "under" if compared.net_benefit > 0 else side
            unsure = (
                compared is result
                and result.trials
                and not result.trials.settled(result.trials.outcomes.of("net_benefit"))
            )
            conclusion = "but only on average" if unsure else f"so it **{worth} cost-effective**"
            return (
                f"{start} costs {cost} more and gains {effect} {unit}s: **{compared.headline(currency)} per {unit}**. "
                f"That is {side} the threshold of {threshold}, {conclusion}."
            )
        case Verdict.DOMINANT:
            return (
                f"{start} saves {cost} and gains {effect} {unit}s. It is **dominant**: it costs no more and loses no "
                "health, so there is no ratio to work out."
            )
        case Verdict.DOMINATED:
            return (
                f"{start} costs {cost} more and loses {effect} {unit}s. It is **dominated**: it saves no money and "
                "gains no health, so there is no ratio to work out."
            )
        case Verdict.SAVES_MONEY_LOSES_HEALTH:
            each = money(compared.incremental_cost / compared.incremental_effect, currency)
            side, worth = ("at least", "covers") if compared.cost_effective else ("less than", "does not cover")
            return (
                f"{start} **saves money but loses health**: it saves {cost} and loses {effect} {unit}s. That is "
                f"{each} saved for each {unit} lost, {side} the threshold of {threshold}. "
                f"So the saving {worth} the loss."
            )
        case Verdict.NO_DIFFERENCE:
            return f"{start} makes **no difference** to health or to costs, so there is no ratio to work out."


def coverage_step(result: Result, pinned: Result | None) -> tuple[str, Comparison] | None:
    """Where coverage alone differs from the pin: the step from the lower to the higher, named and compared."""
    if pinned is None or set(result.scenario.differences(pinned.scenario)) - {"threshold"} != {"coverage"}:
        return None
    low, high = sorted((result, pinned), key=lambda each: float(each.scenario["coverage"]))
    show = result.controls["coverage"].show
    name = f"going from {show(low.scenario['coverage'])} to {show(high.scenario['coverage'])} coverage"
    return name, high.against(low, threshold=result.scenario.threshold)


def _averts(count: float, thing: str) -> str:
    whole = round(abs(count), 1 if abs(count) < 10 else 0)
    if whole == 0:
        return f"averts **no** {thing}s"
    return f"{'averts' if count > 0 else 'adds'} **{rounded(whole)}** {thing}{'' if whole == 1 else 's'}"


def _phrase(result: Result) -> str:
    return result.decision.arm(result.scenario.strategy).phrase
