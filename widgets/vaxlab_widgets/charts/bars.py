"""Charts of horizontal bars: health by group, deaths by arm, and waterfalls."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from vaxlab.arrays import Array
from vaxlab.economics.ledger import Ledger
from vaxlab.numerals import money, rounded, signed
from vaxlab.result import Result
from vaxlab.teaching.chance import plus_or_minus
from vaxlab.uncertainty.budget import budget_impact
from vaxlab_widgets.charts.canvas import Canvas
from vaxlab_widgets.charts.labels import text_width
from vaxlab_widgets.charts.palette import BORDER, GREEN, INK, MUTED, PAPER, colour
from vaxlab_widgets.charts.scale import Scale
from vaxlab_widgets.tables import NOTHING, Table


@dataclass(frozen=True)
class Bar:
    start: float
    size: float
    fill: str = ""
    is_part: bool = False
    margin: float | None = None

    @property
    def ends(self) -> tuple[float, float]:
        return self.start, self.start + self.size

    def written(self, write: Callable[[float], str], unit: str) -> str:
        return f"{write(self.size)} {plus_or_minus(self.margin, unit)}".strip()


def health(canvas: Canvas, result: Result, pinned: Result | None) -> Table:
    def gains(of: Result) -> dict[str, Bar]:
        groups = _gains(of, of.accounts)
        trials = _gains(of, of.trials.ledger) if of.trials else groups
        return {name: Bar(0, each.item(), margin=_margin(of, trials[name])) for name, each in groups.items()}

    label, group = result.outcomes.measure("incremental_effect").label, result.decision.group_label
    canvas.title = f"{label}, by {group.lower()}"
    return _compare(canvas, result, pinned, gains, rounded, (group, label))


def package(canvas: Canvas, result: Result, pinned: Result | None) -> Table:
    """Deaths with the comparator, with the package less its vaccine, and with the whole package."""

    def deaths(of: Result) -> dict[str, Bar]:
        decision = of.decision
        assert decision.without_vaccine
        arms = decision.comparator, decision.without_vaccine, decision.arm(of.scenario.strategy)
        fills = colour(decision, arms[0].id), MUTED, ""
        return {arm.label: Bar(0, of.total("deaths", arm.id), fill) for arm, fill in zip(arms, fills, strict=True)}

    canvas.title = "Deaths"
    return _compare(canvas, result, pinned, deaths, lambda count: rounded(round(count)), ("Future", "Deaths"))


def strategies(canvas: Canvas, result: Result, pinned: Result | None, *, measure: str) -> Table:
    """One measure, for each option that has a value."""

    def values(of: Result) -> dict[str, Bar]:
        options = of.decision.options(of.scenario.strategy)
        trials = of.trials.outcomes if of.trials else of.outcomes
        bars = {
            each.label: Bar(
                0,
                of.total(measure, each.id),
                colour(of.decision, each.id),
                margin=_margin(of, trials.of(measure, each.id)),
            )
            for each in options
        }
        return dict(list(bars.items())[0 if bars[options[0].label].size else 1 :])

    shown = result.outcomes.measure(measure)
    canvas.title = shown.label
    return _compare(canvas, result, pinned, values, shown.show, ("Strategy", shown.label), shown.unit)


def costs(canvas: Canvas, result: Result, pinned: Result | None) -> Table:
    def lines(of: Result) -> dict[str, Bar]:
        focus, perspective = of.decision.index(of.scenario.strategy), of.scenario.perspective
        bars = waterfall(
            {line.label: line.change(focus).sum() for line in of.accounts.counted("cost", perspective)}, "Extra cost"
        )
        if of.trials is None:
            return bars
        by_trial = [line.change(focus).sum(axis=(1, 2)) for line in of.trials.ledger.counted("cost", perspective)]
        by_trial.append(of.trials.outcomes.of("incremental_cost"))
        return {
            name: replace(bar, margin=_margin(of, each))
            for (name, bar), each in zip(bars.items(), by_trial, strict=True)
        }

    currency = result.decision.currency
    canvas.title = f"Money spent (+) and saved (−), in {currency}"
    return _compare(canvas, result, pinned, lines, lambda x: signed(money(x, currency)), ("Cost", "Change"), currency)


def budget(canvas: Canvas, result: Result, pinned: Result | None) -> Table:
    """Spending, savings and their balance; or, over several years, the balance of each."""

    def parts(of: Result) -> dict[str, Bar]:
        table = budget_impact(of)
        if len(table) == 1:
            return waterfall({"Spent": table.spent[1], "Saved": -table.saved[1]}, "Net cost in year 1")
        years = {f"Year {year}": net for year, net in table.net.head(5).items()}
        later = {f"Years 6 to {len(table)}": table.net.iloc[5:].sum()} if len(table) > 5 else {}
        return waterfall(years | later, "Net cost in all")

    currency, table = result.decision.currency, budget_impact(result)
    canvas.title = f"The payer’s budget, undiscounted, in {currency}"
    _compare(canvas, result, pinned, parts, lambda x: signed(money(x, currency)), ("", ""), currency)
    if pinned:
        table["pinned"] = budget_impact(pinned).net.reindex(table.index, fill_value=0)
    cells = [[str(year), *(money(each, currency) for each in row)] for year, row in table.iterrows()]
    return Table(["Year", "Spent", "Saved", "Net cost", "Running total", *["Pinned net cost"] * bool(pinned)], cells)


def waterfall(parts: Mapping[str, float], total: str) -> dict[str, Bar]:
    """Each bar starts where the last one ended, and the total starts at zero."""
    ends = np.cumsum([0.0, *parts.values()])
    bars = {
        name: Bar(start, size, GREEN if size < 0 else MUTED, is_part=True)
        for (name, size), start in zip(parts.items(), ends, strict=False)
    }
    return bars | {total: Bar(0, ends[-1])}


def rows(canvas: Canvas, names: Sequence[str], x: Scale, pitch: int, *, left: float = 0, x_title: str = "") -> None:
    """Set the axes for one row a name. Row `n` then lies between `-n` and `-n - 1`."""
    canvas.axes(x, Scale(-len(names), 0), x_title, left)
    canvas.top = 2
    canvas.height = canvas.top + pitch * len(names) + canvas.bottom


def draw_bars(
    canvas: Canvas,
    bars: Mapping[str, Bar],
    before: Mapping[str, Bar],
    write: Callable[[float], str],
    fill: str,
    unit: str = "",
) -> None:
    """Short names stand to the left of their bars, and long ones above."""
    widest = max(map(text_width, bars))
    beside = widest < (70 if len(bars) < 5 else 95)
    ends = np.array([0, *(end for bar in (*bars.values(), *before.values()) for end in bar.ends)])
    x = canvas.fit("x", ends, unit)
    rows(canvas, list(bars), x, (34 if len(bars) < 5 else 28) if beside else 50, left=widest + 12 if beside else 0)
    low, high = (0.2, 0.8) if beside else (0.52, 0.86)
    zero = float(canvas.pixels(0, 0)[0])
    for row, (name, bar) in enumerate(bars.items()):
        if name in before:
            canvas.rectangle(before[name].ends, (-row - low + 0.06, -row - high - 0.06), bar.fill or fill, 0.2)
        canvas.rectangle(bar.ends, (-row - low, -row - high), bar.fill or fill)
        (start, end), middle = canvas.pixels(bar.ends, -row - (0.5 if beside else 0.27))
        value, y = bar.written(write, unit), float(middle)
        if beside:
            canvas.write(name, (-8, y), MUTED, "end")
            edge = min(max(start, end, zero), canvas.inner[0])
            fits = edge + 6 + text_width(value) <= canvas.inner[0] + canvas.right
            spot = (edge + 6, y) if fits else (edge - 6, y)
            canvas.write(value, spot, INK if fits else PAPER, "start" if fits else "end", bold=True)
        else:
            text = f"{name}: {value}"
            at = min(max(min(start, end), 0) + 2, canvas.width - canvas.left - text_width(text))
            canvas.write(text, (max(at, -canvas.left), y), INK, bold=not bar.is_part)
            canvas.add("rule", [0, 0], [-row - low + 0.08, -row - high - 0.1], BORDER)
    if beside:
        canvas.add("rule", [0, 0], [0, -len(bars)], BORDER)


def _gains(result: Result, ledger: Ledger) -> dict[str, Array]:
    """Health gained in each group, for each scenario of a ledger."""
    groups: dict[str, Array] = {}
    for line in ledger.counted("health", result.scenario.perspective):
        change = line.change(result.decision.index(result.scenario.strategy)).sum(axis=2)
        for group, values in zip(result.decision.groups if change.shape[1] > 1 else ["All"], change.T, strict=True):
            groups[group] = groups.get(group, 0) + values
    return groups


def _margin(result: Result, by_trial: Array) -> float | None:
    return result.trials.margin(by_trial) if result.trials and np.ptp(by_trial) else None


def _compare(
    canvas: Canvas,
    result: Result,
    pinned: Result | None,
    bars_of: Callable[[Result], Mapping[str, Bar]],
    write: Callable[[float], str],
    header: tuple[str, str],
    unit: str = "",
) -> Table:
    bars, before = bars_of(result), bars_of(pinned) if pinned else {}
    draw_bars(canvas, bars, before, write, colour(result.decision, result.scenario.strategy), unit)
    canvas.title += " (pale bars: pinned)" * bool(pinned)
    columns = [bars, before] if pinned else [bars]
    names = sorted({**bars, **before}, key=lambda name: not {**bars, **before}[name].is_part)
    cells = [
        [name, *(each[name].written(write, unit) if name in each else NOTHING for each in columns)] for name in names
    ]
    return Table([*header, *["Pinned"] * bool(pinned)], cells)
