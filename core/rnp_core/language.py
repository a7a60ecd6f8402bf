"""Whole sentences in the user's language, with their numbers in the user's units."""

import re
from functools import cache
from string import Formatter
from typing import Any

from rnp_core.catalogue import translated
from rnp_core.units import quantity, unit_name


def tr(sentence: str, /, **values: Any) -> str:
    """Translate a sentence, and fill in its placeholders.

    A number's placeholder names its unit, its precision or both, as ``units.quantity`` takes them:
    {stress:MPa}, {ratio:.3}, {depth:mm 2}.
    """
    text = translated(sentence)
    if not values:
        return text
    return "".join(
        words if name is None else words + _shown(values[name], spec or "", conversion)
        for words, name, spec, conversion in _pieces(text)
    )


def later(sentence: str) -> str:
    """Enter a sentence of a table in the catalogue. It goes through ``tr`` where it is shown."""
    return sentence


@cache
def _pieces(text: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(text))


def _shown(value: Any, spec: str, conversion: str | None) -> str:
    if conversion == "r":
        return repr(value)
    if isinstance(value, str) or not (spec or isinstance(value, float)):
        return str(value)
    return quantity(value, *_unit_and_precision(spec))


@cache
def _unit_and_precision(spec: str) -> tuple[str, str]:
    match = re.fullmatch(r"(.*?) ?(\.?\d+)?", spec)
    assert match
    return match[1], match[2] or ""


def titled(label: str, unit: str) -> str:
    """The title of an axis or a column: "Pressure (MPa)". The label is already translated."""
    return f"{label} ({unit_name(unit)})" if label and unit else label or unit_name(unit)
