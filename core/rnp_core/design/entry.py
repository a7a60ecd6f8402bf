"""What a user may type for a number: a decimal point or comma, simple arithmetic, and a unit."""

import ast
import math
import operator
import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from rnp_core.design.entry_units import is_known, size_in
from rnp_core.design.field import Field
from rnp_core.errors import DesignError
from rnp_core.language import tr
from rnp_core.units import diametral_pitch, shown_unit, unit_name

_LONGEST = 200
_SIGNS = str.maketrans(
    {"−": "-", "×": "*", "÷": "/", "⁄": "/", "π": "pi", "″": '"', "”": '"', "′": "'", "’": "'"}
)
_ORNAMENTS = {"ratio": r"\s*:\s*1$", "years": r"(?i)\s*(years?|년)$"}  # they add nothing
_NUMBER = r"(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?"
_WORD = r"""(?:[^\W\d_]|["'°%])+(?:\^?2(?![\d.,]))?"""
_UNIT = rf"(?!pi\b){_WORD}(?:\s*[·⋅*./ -]\s*(?!pi\b){_WORD})*"
_TOKEN = re.compile(rf"\s*(?:(?P<number>{_NUMBER})|(?P<sign>pi\b|[-+*/^()])|(?P<unit>{_UNIT}))")
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}


class _Term(NamedTuple):
    """What a sum adds up. Its unit, if it has one, counts for all of it, as in "1/2 in"."""

    tokens: list[str]
    units: list[str]


def read_entry(text: str, field: Field, as_pitch: bool = False) -> float | None:
    """The value in the field's own unit; None if nothing was typed. It never guesses.

    A bare number is in the unit that is shown; ``as_pitch``, a module's is a diametral pitch.
    Raises ``DesignError``.
    """
    if not (typed := _tidied(text, field)):
        return None
    try:
        terms = _terms(typed)
        numbers = [each for term in terms for each in term.tokens if re.match(_NUMBER, each)]
        unclear = next((each for each in numbers if len(_readings(each)) > 1), "")
        values = [_value(terms, field, as_pitch, reading) for reading in (0, -1)]
    except DesignError:
        raise
    except (ValueError, SyntaxError, ArithmeticError):
        message = tr(
            '“{field}” is "{text}". Allowed: {allowed}.',
            field=field.label,
            text=text[:40],
            allowed=field.allowed,
        )
        raise DesignError(message, field.key) from None
    possible = [value for value in values if field.low <= value <= field.high]
    if not unclear or not possible:
        return values[0]  # even if it is for the field to refuse
    if len(possible) == 1 or field.unit == "cycles":
        return possible[-1]
    raise _ambiguous(unclear, field, unclear.replace(",", ""), f"{_readings(unclear)[0]:g}")


def _ambiguous(typed: str, field: Field, one: str, other: str) -> DesignError:
    message = tr(
        "{typed} could mean two things. For “{field}”, type {one} or {other}.",
        typed=typed,
        field=field.label,
        one=one,
        other=other,
    )
    return DesignError(message, field.key)


def _tidied(text: str, field: Field) -> str:
    """In plain signs, with mixed fractions as sums, and with no spaces inside a number."""
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    text = re.sub(r"(?<=[\d)])([⁻⁰¹²³⁴-⁹]+)", r"^(\1)", text)
    text = unicodedata.normalize("NFKC", text.translate(_SIGNS)).translate(_SIGNS).strip()
    text = re.sub(_ORNAMENTS.get(field.key, "^[Øø⌀Φφ] *"), "", text)
    _refuse_customs(text, field)
    text = re.sub(r"""(?i)(ft|feet|')\s*(?=\d.*(?:in|"))""", r"\1 + ", text)  # 9 ft 10 in
    text = re.sub(r"(?<![\d.,])(\d+) +(\d+/\d+)", r"(\1+\2)", text)
    text = re.sub(r"(?<=\d)\s+(?=\d{3}(?!\d))", "", text)
    return re.sub(r"(?<=[\d\s)])1/(?=(?:min|in)$)", "per ", text) if " 1/" in text else text


def _refuse_customs(text: str, field: Field) -> None:
    """Some ways to write a size look like arithmetic."""
    feet = re.fullmatch(r"(?i)(.*(?:ft|feet|'))\s*-\s*(.+)", text)
    if feet and field.unit == "mm":
        raise _ambiguous(text, field, f"{feet[1]} + {feet[2]}", f"-{feet[2]} + {feet[1]}")
    mixed = re.search(r"(?<![\d.,/])(\d+)([-.])(\d?[13579])/(2|4|8|16|32|64)(?![\d.,])", text)
    if mixed and int(mixed[3]) < int(mixed[4]):  # 1-1/2 and 1.1/2 are one and a half
        whole, mark, over, under = mixed.groups()
        is_in_inches = re.search('(?i)in|"', text) or shown_unit(field.unit).name == "in"
        if mark == "-" or is_in_inches:
            other = f"{whole} - {over}/{under}" if mark == "-" else f"{whole}.{over} / {under}"
            raise _ambiguous(mixed[0], field, f"{whole} {over}/{under}", other)


def _terms(text: str) -> list[_Term]:
    terms, depth, place = [_Term([], [])], 0, 0
    while place < len(text):
        if len(text) > _LONGEST or not (match := _TOKEN.match(text, place)):
            raise ValueError
        token, place, tokens = match[0].strip(), match.end(), terms[-1].tokens
        depth += (token == "(") - (token == ")")
        if match["unit"]:
            if depth or not tokens or terms[-1].units:
                raise ValueError
            terms[-1].units.append(token)
        elif token in "+-" and not depth and tokens and tokens[-1] not in "+-*/^":
            terms.append(_Term([token], []))
        else:
            tokens.append(token)
    return terms


def _readings(number: str) -> list[float]:
    """A comma may be a decimal one, or stand between thousands."""
    readings = []
    if re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", number):
        readings.append(float(number.replace(",", ".")))
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", number):
        readings.append(float(number.replace(",", "")))
    if not readings:
        raise ValueError
    return readings


def _value(terms: list[_Term], field: Field, as_pitch: bool, reading: int) -> float:
    units = [term.units[0] for term in terms if term.units]
    numbers = [_worked_out(term.tokens, reading) for term in terms]
    if field.key == "module_mm" and (_is_a_pitch(units) if units else as_pitch):
        if stub := re.fullmatch(r"([1-9]\d*)/(\d+)", "".join(terms[0].tokens)):  # as on stub teeth
            raise _ambiguous(stub[0], field, stub[1], f"({stub[0]})")
        return diametral_pitch(sum(numbers))
    usual = shown_unit(field.unit).size
    sizes = [_size(term.units[0], field) if term.units else usual for term in terms]
    if units and len(units) < len(terms) and (as_pitch or {*sizes} != {usual}):
        raise DesignError(
            tr("For “{field}”, give every part of the sum its unit.", field=field.label), field.key
        )
    total = sum(map(operator.mul, numbers, sizes))
    is_as_typed = sizes == [1] and len(terms[0].tokens) <= 2
    return total if is_as_typed else float(f"{total:.14g}")  # 12.7, and not 12.699999999999999


def _is_a_pitch(units: list[str]) -> bool:
    return all(unit.lower() in ("dp", "per in") for unit in units)


def _size(unit: str, field: Field) -> float:
    if (size := size_in(field.unit, unit)) is not None:
        return size
    if field.unit in ("", ": 1"):
        refusal = tr(
            "“{field}” takes no unit, so leave out “{unit}”.", field=field.label, unit=unit
        )
    elif is_known(unit):
        refusal = tr(
            "“{unit}” is the wrong kind of unit for “{field}”, which takes one like {usual}.",
            unit=unit,
            field=field.label,
            usual=unit_name(field.unit),
        )
    else:
        refusal = tr(
            "“{unit}” is not a known unit. “{field}” takes one like {usual}.",
            unit=unit,
            field=field.label,
            usual=unit_name(field.unit),
        )
    raise DesignError(refusal, field.key)


def _worked_out(tokens: list[str], reading: int) -> float:
    words = {"pi": repr(math.pi), "^": "**"}
    source = " ".join(
        repr(_readings(each)[reading]) if re.match(_NUMBER, each) else words.get(each, each)
        for each in tokens
    )
    return _evaluated(ast.parse(source, mode="eval").body)


def _evaluated(node: ast.expr) -> float:
    match node:
        case ast.Constant(float() as number):
            return number
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](_evaluated(operand))
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_evaluated(left), _evaluated(right))
    raise ValueError
