"""Numbers in a lesson's text, filled in from the model."""

import re
from collections.abc import Mapping

from vaxlab.errors import InputError, unknown
from vaxlab.numerals import mid_sentence, rounded, with_unit
from vaxlab.result import Comparison, Result

_PLACE = re.compile(r"\{(?:(\w+)\.)?(\w+)(?:\[([^]]+)\])?(:abs)?\}")


def fill(text: str, before: Result, after: Result | None = None) -> str:
    """Replace each `{name}` with that measure, input or step of the working, written with its unit.

    `{after.name}` reads the second result and `{step.name}` the step from the first to the second.
    `{name[row]}` reads one row of the working, or one strategy's measure. `{name:abs}` drops the sign.
    `{vaccine_part}` and `{other_part}` split the deaths that a package averts.
    """

    def replace(match: re.Match[str]) -> str:
        which, name, row, unsigned = match.groups()
        if which is None:
            fact = _fact(before, name, row)
        elif which not in ("after", "step") or after is None:
            raise InputError(f"{match[0]} cannot be filled in: use after. or step., in a question that has a change.")
        else:
            fact = _fact(after, name, row) if which == "after" else show_measure(after, name, after.against(before))
        return fact.removeprefix("−") if unsigned else fact

    return _PLACE.sub(replace, text)


def show_measure(result: Result, measure: str, comparison: Comparison | None = None) -> str:
    """A measure with its unit. An ICER that is no ratio is given as its verdict."""
    declared, compared = result.outcomes.measure(measure), comparison or result
    if measure == "icer" and compared.icer is None:
        return f"no ratio ({mid_sentence(compared.headline(result.decision.currency))})"
    return declared.show(getattr(comparison, measure) if comparison else result.total(measure))


def _fact(result: Result, name: str, row: str | None) -> str:
    if name in result.outcomes.measures and row in [arm.id for arm in result.decision.arms]:
        return result.outcomes.measure(name).show(result.total(name, row))
    if row:
        cells = {
            f"{column.id}[{label}]": column.show(value, unit=column.unit != "people")
            for step in result.working()
            for column in (*step.operands, step.result)
            for label, value in zip(step.rows, column.values, strict=True)
        }
        if f"{name}[{row}]" not in cells:
            raise unknown("row of the working", f"{name}[{row}]", cells)
        return cells[f"{name}[{row}]"]
    if name in result.outcomes.measures:
        return show_measure(result, name)
    if name in result.controls:
        return result.controls[name].show(result.scenario[name])
    facts: Mapping[str, str] = {step.id: with_unit(rounded(step.value), step.result.unit) for step in result.working()}
    if parts := result.deaths_averted_by_part:
        facts = {**facts, "vaccine_part": rounded(parts[0]), "other_part": rounded(parts[1])}
    if name not in facts:
        raise unknown("fact", name, [*result.outcomes.measures, *result.controls, *facts])
    return facts[name]
