"""What a field is, and how a value is checked against one."""

import difflib
import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Literal, NamedTuple, TypeGuard

from rnp_core.design.duty import Duty
from rnp_core.design.mechanisms import Mechanism
from rnp_core.errors import DesignError
from rnp_core.language import later, tr
from rnp_core.units import bare, quantity, shown_unit

Value = float | int | str | Duty

MAX_TEXT_LENGTH = 500


class Kind(NamedTuple):
    """All that decides which fields a design has."""

    mechanism: Mechanism
    life_model: object = None
    machine: object = None


@dataclass(frozen=True)
class Field:
    """One input.

    ``key`` is unique: the key in the file, led by its table where two tables share it.
    ``needs`` says of a mechanism whether the field is allowed on it, and ``life_models`` and
    ``machines`` do the same; empty means any. ``acts_on`` narrows that to where it has an effect.
    A ``default`` is written into the design; what is ``usual`` only stands for an empty field.
    """

    key: str
    table: str
    english_label: str
    english_help: str
    symbol: str = ""
    unit: str = ""
    low: float = 0.0
    high: float = math.inf
    step: float = 1.0
    kind: Literal["real", "whole", "text", "rows"] = "real"
    choices: tuple[str, ...] = ()
    default: float | None = None
    required: bool = False
    needs: Callable[[Mechanism], bool] = lambda _: True
    life_models: tuple[str, ...] = ()
    acts_on: Callable[[Mechanism], bool] = lambda _: True
    machines: tuple[str | None, ...] = ()
    usual: float | str | None = None

    @property
    def is_number(self) -> bool:
        return self.kind in ("real", "whole")

    @property
    def label(self) -> str:
        return tr(self.english_label)

    @property
    def help(self) -> str:
        return tr(self.english_help)

    @property
    def file_key(self) -> str:
        return self.key.rpartition(".")[2]

    @property
    def limits(self) -> dict[str, str]:
        """The ``low`` and ``high`` of a sentence about the range."""
        return {
            "low": bare(self.low, self.unit, 6),
            "high": quantity(self.high, self.unit, "6"),
        }

    @property
    def allowed(self) -> str:
        """What a field of numbers takes, to stand after a colon."""
        if self.kind == "whole":
            return tr("a whole number from {low} to {high}", **self.limits)
        return tr("a number from {low} to {high}", **self.limits)

    def quoted(self, value: object) -> str:
        """In a refusal. A number that is shown in another unit than the file's names it."""
        is_converted = shown_unit(self.unit).size != 1
        if is_converted and _is_number(value) and abs(value) < 1e300:
            return quantity(value, self.unit, "6")
        return quoted(value)

    def applies(self, kind: Kind) -> bool:
        suits_model = not self.life_models or kind.life_model in self.life_models
        suits_machine = not self.machines or kind.machine in self.machines
        return suits_model and suits_machine and self.needs(kind.mechanism)

    def matters(self, kind: Kind) -> bool:
        return self.acts_on(kind.mechanism) and self.applies(kind)

    def checked(self, value: object) -> Value:
        """Return a word or a number as this field's type, or refuse it by name."""
        if self.choices:
            return checked_choice(self.key, value, self.choices)
        return checked_text(self.key, value) if self.kind == "text" else self.checked_number(value)

    def checked_number(self, value: object) -> float:
        if _is_number(value) and self.low <= value <= self.high:  # false for NaN too
            if self.kind == "real":
                return float(value) + 0.0  # no negative zero
            if float(value).is_integer():
                return int(value)
        if self.kind == "whole":
            refusal = later("{key} is {value}; it must be a whole number from {low} to {high}.")
        else:
            refusal = later("{key} is {value}; it must be a number from {low} to {high}.")
        message = tr(refusal, key=self.key, value=self.quoted(value), **self.limits)
        raise DesignError(message, self.key)


def _is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, Real) and not isinstance(value, bool)


def checked_choice(key: str, value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value.strip().lower() in choices:
        return value.strip().lower()
    refusal = tr(
        "{key} is {value}; it must be one of {choices}.",
        key=key,
        value=quoted(value),
        choices=", ".join(choices),
    )
    raise DesignError(refusal, key)


def checked_text(key: str, value: object) -> str:
    if not isinstance(value, str):
        raise DesignError(
            tr("{key} is {value}; it must be text in quotes.", key=key, value=quoted(value)), key
        )
    if len(value) > MAX_TEXT_LENGTH:
        raise DesignError(
            tr(
                "{key} is longer than the {most} characters allowed.", key=key, most=MAX_TEXT_LENGTH
            ),
            key,
        )
    return value.encode(errors="replace").decode()  # half a surrogate pair cannot be saved


def quoted(value: object) -> str:
    """A value as a message shows it."""
    if isinstance(value, dict | list):
        return "{…}" if isinstance(value, dict) else "[…]"
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, int) and abs(value) > 1e300:
        return "> 1e+300" if value > 0 else "< -1e+300"
    return f'"{value[:40]}"' if isinstance(value, str) else str(value).lower()


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else all of them."""
    known = list(known)
    if nearest := difflib.get_close_matches(word, known, n=1):
        return tr("Did you mean {word}?", word=nearest[0])
    return tr("Allowed: {words}.", words=", ".join(known))
