"""What an analysis says, in words. Numbers to stress stand between pairs of asterisks."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from vaxlab.arrays import Array
from vaxlab.decision import Measure
from vaxlab.economics.frontier import Board
from vaxlab.economics.verdict import Verdict
from vaxlab.inputs import Number
from vaxlab.measures import DECIDING
from vaxlab.numerals import SYMBOLS, capital, listed, mid_sentence, money, percent, rounded
from vaxlab.result import Result
from vaxlab.teaching.facts import show_measure


@dataclass(frozen=True)
class Setting:
    """The names and units of a decision, from a study or from a user's table. `labels` are in the order of colours."""

    labels: Mapping[str, str]
    threshold: float
    currency: str = ""
    unit: str = "unit of effect"

    @classmethod
    def of(cls, result: Result) -> "Setting":
        labels = {arm.id: arm.label for arm in result.decision.arms}
        return cls(labels, result.scenario.threshold, result.decision.currency, result.accounts.effect_unit)

    @property
    def units(self) -> str:
        return "Effect" if " " in self.unit else f"{capital(self.unit)}s"

    @property
    def price(self) -> str:
        return f"{self.money(self.threshold)} per {self.unit}"

    def titled(self, label: str) -> str:
        return f"{label} ({self.currency})" if self.currency else label

    def money(self, amount: float) -> str:
        return money(amount, self.currency)

    def names(self, ids: "pd.Index[str] | tuple[str, ...]") -> str:
        shown = [f"“{self.labels[id]}”" for id in ids[:6]]
        return listed(shown + [f"{len(ids) - 6} more"] * (len(ids) > 6))


def rivals(result: Result) -> str:
    """Why only two of a study's strategies are compared, if that is so."""
    decision = result.decision
    if decision.competing or len(decision.strategies) < 3:
        return ""
    return (
        f"Only {decision.arm(result.scenario.strategy).phrase} is compared with {decision.comparator.phrase}. The "
        f"study’s other versions of “{mid_sentence(decision.focus.label)}” are other guesses about the facts. Nobody "
        f"can choose between them."
    )


def board(step: Board, setting: Setting, *, again: bool) -> str:
    struck, are = setting.names(step.struck), "is" if len(step.struck) == 1 else "are"
    if step.step == "sort":
        return "**Sort** the strategies, from the least health to the most."
    if step.step == "dominated":
        found = f"{struck} {are} dominated." if struck else "Here there are none."
        return (
            f"**Strike out the dominated:** those for which another gives more health for no more money, or the same "
            f"health for less. {found}"
        )
    if step.step == "extended":
        return (
            f"**Strike out the extendedly dominated:** those whose ICER is higher than the next one’s. {struck} {are} "
            "out. If that price were worth paying, the next strategy would be better still."
        )
    if again:
        return "**Work out the ICERs again,** because some strategies now have a new neighbour."
    return "**Work out each ICER** against the row above that is still in: the extra cost, divided by the extra health."


def choice(ranked: pd.DataFrame, setting: Setting) -> str:
    best = ranked.index[ranked.best]
    return (
        "The strategies that are left form the **frontier**. Take the last one whose ICER is not over the threshold, "
        f"or the first if there is none. At {setting.price}, "
        + (f"that is **{setting.names(best)}**." if len(best) == 1 else f"**{setting.names(best)}** tie.")
        + " No other has a higher **net benefit**: its health, valued at the threshold, minus its cost."
    )


def break_even(stretches: pd.DataFrame, declared: Number, result: Result, *, charted: bool = True) -> str:
    phrase, label = result.decision.arm(result.scenario.strategy).phrase, mid_sentence(declared.label)

    def show(value: float) -> str:
        return money(value, declared.unit) if declared.unit in SYMBOLS else declared.show(float(f"{value:.3g}"))

    against = f"Against {result.decision.comparator.phrase}, {phrase}"
    if len(stretches) == 1:
        is_it = "is cost-effective at every" if stretches.positive.iloc[0] else "is not cost-effective at any"
        whole = " to ".join(map(show, declared.limits))
        return f"There is **no break-even point**. {against} {is_it} value of {label} that the model allows ({whole})."
    if len(stretches) == 2:
        side = "below" if stretches.positive.iloc[0] else "above"
        point = show(stretches.to.iloc[0])
        beyond = ", beyond the edge of the chart" * (
            charted and not declared.slider[0] <= stretches.to.iloc[0] <= declared.slider[1]
        )
        return f"The break-even point for {label} is **{point}**{beyond}. {against} is cost-effective {side} it."
    good = stretches[stretches.positive]
    spans = listed(
        [f"from **{show(low)}** to **{show(high)}**" for low, high in zip(good["from"], good.to, strict=True)]
    )
    return f"There are **{len(stretches) - 1} break-even points** for {label}. {against} is cost-effective {spans}."


def best_along(at: Array, benefits: Mapping[str, Array], declared: Number) -> str:
    """Which option is best on each stretch of an input. `benefits` are net benefits at `at`, by phrase."""
    names, table = list(benefits), np.array(list(benefits.values()))
    best = table.argmax(axis=0)
    turns = np.flatnonzero(np.diff(best))
    if not turns.any():
        return f"Among all the strategies, **{names[best[-1]]}** is the best over that whole range."
    said = []
    for turn in turns[turns > 0]:
        before, after = table[best[turn], turn : turn + 2] - table[best[turn + 1], turn : turn + 2]
        point = at[turn] + (at[turn + 1] - at[turn]) * before / (before - after)
        said.append(f"**{names[best[turn]]}** up to about {declared.show(_two_digits(point))}")
    return f"Among all the strategies, the best is {', then '.join(said)}, and after that **{names[best[-1]]}**."


def heat_map(benefit: Array, measure: str, result: Result) -> str:
    """`benefit` is the net benefit, or the lead if that is the `measure`."""
    decision = result.decision
    phrase, good = decision.arm(result.scenario.strategy).phrase, "cost-effective"
    if decision.has_rivals:
        good = "the best choice" if measure == "lead" else f"{good} against {decision.comparator.phrase}"
    if benefit.min() < 0 < benefit.max():
        return f"On the dot’s side of the break-even line, {phrase} is {'not ' * (result.total(measure) < 0)}{good}."
    return f"There is no break-even line: {phrase} is {good} {'everywhere' if benefit.max() > 0 else 'nowhere'} here."


def tornado(table: pd.DataFrame, measure: Measure, result: Result, *, hint: bool = True) -> str:
    top, what = table.iloc[0], mid_sentence(measure.label)
    if not top.swing:
        return f"No input moves the {what} here."
    declared = result.controls[str(top.name)]
    low = declared.show(top.low).partition(" ")[0]
    text = (
        f"**{declared.label}** matters most. From {low} to {declared.show(top.high)}, it takes the "
        f"{what} from {measure.show(top.at_low)} to {measure.show(top.at_high)}."
    )
    if measure.id not in DECIDING:
        return text
    decision, rest = "the decision", ""
    if measure.id != "lead" and result.decision.has_rivals:
        decision = f"the verdict against {result.decision.comparator.phrase}"
        rest = " To see whether another strategy could win, choose “Lead over the best rival”." * hint
    flips = table.index[((table.at_low < 0) != (table.base < 0)) | ((table.at_high < 0) != (table.base < 0))]
    if not len(flips):
        return f"{text} No bar crosses zero, so **no single input changes {decision}** within its range.{rest}"
    labels = listed([mid_sentence(result.controls[name].label) for name in flips[:4]] + ["others"] * (len(flips) > 4))
    return f"{text} These inputs cross zero, so each alone **can change {decision}**: {labels}.{rest}"


def cloud(row: "pd.Series[float]", draws: int, setting: Setting) -> str:
    text = f"Over {draws:,} draws, “{setting.labels[str(row.name)]}” has a mean extra cost of "
    text += f"{setting.money(row.incremental_cost)} and a mean gain of {rounded(row.incremental_effect)} "
    text += f"{mid_sentence(setting.units)}."
    if pd.isna(row.icer):
        return f"{text} These means give no ratio: the verdict is **{str(row.verdict).replace('_', ' ')}**."
    text += f" The ICER is the ratio of those means: **{setting.money(row.icer)} per {setting.unit}**."
    return f"{text} Its Monte Carlo error is {setting.money(_two_digits(row.icer_se))}." if draws > 1 else text


def acceptability(summary: pd.DataFrame, setting: Setting) -> str:
    chosen, likeliest = summary.index[summary.chosen], summary.probability_best.idxmax()
    row = summary.loc[chosen[0]]
    error = f" (Monte Carlo error {percent(row.probability_best_se, 2)})" if row.probability_best_se > 0 else ""
    text = f"At {setting.price}, the best choice on average is **{setting.names(chosen[:1])}**. "
    share = percent(row.probability_best, 4 if row.probability_best > 0.99 else 3)
    text += f"It is the best in **{share}** of the draws{error}."
    second = summary.drop(chosen).nsmallest(1, "expected_loss")
    if (second.expected_loss - row.expected_loss < 2 * (second.expected_loss_se + row.expected_loss_se)).any():
        text += f" It nearly ties with {setting.names(second.index)}, so another seed could swap them."
    if likeliest not in chosen:
        text += f" “{setting.labels[str(likeliest)]}” is best more often, but worse on average. Trust the average."
    return text


def information(summary: pd.DataFrame, setting: Setting) -> str:
    row = summary[summary.chosen].iloc[0]
    if not row.expected_loss:
        return (
            f"At {setting.price}, the same choice is best in every draw. So the EVPI is **{setting.money(0)}**: within "
            "these draws, no research could change the decision. Try a threshold near the ICER."
        )
    error = f" (Monte Carlo error {setting.money(_two_digits(row.expected_loss_se))})"  # A loss needs two draws.
    rough = " It rests on very few draws, so it is only a rough guide." * bool(
        row.expected_loss_se > row.expected_loss / 3
    )
    return (
        f"At {setting.price}, even the best choice loses **{setting.money(row.expected_loss)}** on average"
        f"{error * bool(row.expected_loss_se > 0)}. That is the EVPI. No research on these inputs is worth more.{rough}"
    )


def research(evppi: pd.DataFrame, result: Result) -> str:
    name, value = str(evppi.index[0]), float(evppi.evppi.iloc[0])
    if not value:
        return "At this threshold, learning any one input alone would not change the choice."
    worth = money(value, result.decision.currency)
    return f"The input most worth studying is **{mid_sentence(result.controls[name].label)}**: up to **{worth}**."


def budget(table: pd.DataFrame, result: Result) -> str:
    spent, saved, net = (money(abs(each), result.decision.currency) for each in table[["spent", "saved", "net"]].sum())
    when = "Within the year" if len(table) == 1 else f"Over {len(table)} years"
    care = f"saves {saved} in care" if table.saved.sum() >= 0 else f"pays {saved} more for care"
    outcome = f"The budget must find **{net}**." if table.net.sum() >= 0 else f"In all, it saves **{net}**."
    first = f" The net cost in year 1 is {money(table.net.iloc[0], result.decision.currency)}." * (len(table) > 1)
    return f"{when}, the payer spends {spent} on the programme and {care}. {outcome}{first}"


def _two_digits(value: float) -> float:
    return float(f"{value:.2g}")


def discounting(table: pd.DataFrame, result: Result) -> str:
    before, after, unit = table.undiscounted.sum(), table.discounted.sum(), result.accounts.effect_unit
    text = f"Before discounting, the gain is **{rounded(before)}** {unit}s. After it, "
    text += f"the gain counts as **{rounded(after)}**"
    return text + (f", which is {percent(after / before, 2)} of that." if before else ".")


def groups(table: pd.DataFrame, result: Result) -> str:
    touched = table[table.verdict != Verdict.NO_DIFFERENCE]
    whole = f"For all who are counted, the ICER is **{show_measure(result, 'icer')}**."
    if not len(poor := touched.index[touched.net_benefit < 0]):
        return whole + " It is cost-effective in **every group** that it reaches." * bool(len(touched))
    return f"{whole} At this threshold, it is **not cost-effective** for {listed([f'“{name}”' for name in poor])}."
