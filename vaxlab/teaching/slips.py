"""Reading a typed answer, and recognising the slip behind a wrong one."""

import math
import re
from collections.abc import Callable, Sequence

from vaxlab.economics.terms import OPERATIONS
from vaxlab.economics.working import Step
from vaxlab.errors import InputError
from vaxlab.numerals import mid_sentence, readings

_SIZES = {"k": 1e3, "thousand": 1e3, "m": 1e6, "million": 1e6, "bn": 1e9, "billion": 1e9}
_ANSWER = re.compile(r"([-−+]?)\s*(?:us\$|\$|[a-z]{3}\s)?\s*([-−+]?[\d.,][\d.,'’\s]*(?:e[-+]?\d+)?)\s*([a-z]*)[^\d]*")
_SWAPS = {
    "×": ("÷", "You divided by {}. Multiply by it."),
    "÷": ("×", "You multiplied by {}. Divide by it."),
    "+": ("−", "You subtracted {}. Add it."),
    "−": ("+", "You added {}. Subtract it."),
}


def read_answer(answer: str | float) -> list[float]:
    """Every number that an answer can mean. Units and words of size are understood.

    >>> read_answer("$1.5 million"), read_answer("501 per QALY"), read_answer("1,026")
    ([1500000.0], [501.0], [1026.0, 1.026])
    """
    match = _ANSWER.fullmatch(str(answer).strip().lower()[:100])
    numbers = readings(match[1] + match[2]) if match else []
    if not match or not numbers:
        raise InputError("Type one number, such as 1250 or 1.2 million.")
    return [number * _SIZES.get(match[3].removesuffix("s"), 1) for number in numbers]


def _apply(operands: Sequence[tuple[str, float]]) -> float:
    """Work from left to right. NaN where that cannot be done."""
    value = operands[0][1]
    try:
        for operator, operand in operands[1:]:
            value = OPERATIONS[operator](value, operand)
    except ArithmeticError:
        return math.nan
    return value


def slip(step: Step, row: int, near: Callable[[float], bool]) -> str | None:
    """A hint, if some usual slip in this row of the step leads `near` to the learner's answer."""
    operands = [(each.operator, each.values[row]) for each in step.operands]
    labels = [f"“{mid_sentence(each.label)}”" for each in step.operands]
    right = step.result.values[row]
    if operands[-1][0] == "÷" and right and near(1 / right):
        return f"You divided the wrong way round. Put {labels[0]} on top."
    if near(-right):
        return "The size is right, but the sign is not."
    signs = {operator for operator, _ in operands[1:]}
    if len(operands) > 2 and signs == {"−"} and near(sum(value for _, value in operands)):
        return "You added everything. Subtract the other amounts from the first."
    for at, (operator, value) in enumerate(operands):
        before, after = operands[:at], operands[at + 1 :]
        if operator in _SWAPS and near(_apply([*before, (_SWAPS[operator][0], value), *after])):
            return _SWAPS[operator][1].format(labels[at])
        if near(_apply(before + after)):
            return f"You left out {labels[at]}."
    if any(near(right * 10.0**power) for power in range(-9, 10) if power):
        return "The digits are right, but the size is not. Check the zeros, and any percentage."
    return None
