"""Fatigue tests from a CSV file, as people save it.

Whatever could change the fit is read, announced in a note, or refused by name.
"""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from rnp_core.arrays import Array
from rnp_core.contact.csv_columns import Column
from rnp_core.contact.csv_layout import find_layout
from rnp_core.contact.csv_numbers import Number, number_in, proven_marks
from rnp_core.contact.csv_outcomes import run_outs
from rnp_core.contact.csv_rows import Row, UnclearError, split_rows
from rnp_core.contact.csv_units import Unit, is_only_a_unit, life_unit, stress_unit, unit_text
from rnp_core.errors import FileError
from rnp_core.files import read_text
from rnp_core.language import tr

_LEAST_MPA, _MOST_MPA = 20.0, 20_000.0
_MOST_REPEATS = 10_000
_MOST_TESTS = 1_000_000


@dataclass(frozen=True)
class Reading:
    """How a file was understood. Each note is a sentence about something to check."""

    columns: tuple[Column, ...] = ()
    lines_left_out: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class FatigueTests:
    """A run-out was stopped at its ``cycles`` without having failed."""

    stress_mpa: Array
    cycles: Array
    is_run_out: Array
    reading: Reading = Reading()


@dataclass(frozen=True)
class _Quantity:
    """The column of stress or of cycles, before its decimal mark is known."""

    column: Column
    rows: list[Row]
    numbers: list[Number]
    units: list[Unit]

    def values(self, decimal_mark: str) -> Array:
        pairs = zip(self.numbers, self.units, strict=True)
        return np.array([unit.convert(number.value(decimal_mark)) for number, unit in pairs])

    def described(self) -> Column:
        return replace(self.column, unit=", ".join(dict.fromkeys(u.name for u in self.units)))


def read_tests(path: str | os.PathLike[str]) -> FatigueTests:
    """Read columns of stress and cycles. Raises ``FileError``, which names the line and the cause.

    A run-out has > before its cycles, or + or * after, or is marked in another column. Show the
    result's ``reading`` to the user.
    """
    rows, separator = split_rows(read_text(Path(path))[0])
    try:
        return _tests(rows, separator, path)
    except UnclearError as cause:
        if cause.row is None:
            raise FileError(f"{path}: {cause}") from None
        raise FileError(
            tr(
                "{path}: line {line}, {text!r}: {cause}",
                path=path,
                line=cause.row.line,
                text=cause.row.excerpt,
                cause=cause,
            )
        ) from None


def _tests(rows: list[Row], separator: str, path: object) -> FatigueTests:
    notes: list[str] = []
    layout = find_layout(rows, notes)
    rows = layout.tests
    for row in rows:
        if len(row.cells) > layout.columns[-1].index + 1:
            raise FileError(
                tr(
                    "{path}: line {line} has too many cells. Is a comma part of a number?",
                    path=path,
                    line=row.line,
                )
            )
        if row.cell(0).startswith("#") and not row.cell(0)[1:2].isdigit():
            raise _not_a_number(row.cell(0), row)
    stress = _quantity(layout.having("stress")[0], rows, stress_unit)
    life = _quantity(layout.having("cycles")[0], rows, life_unit)
    _note_units(stress, life, notes)
    stress_mpa = stress.values(_decimal_mark(stress, life, separator, notes))
    cycles = life.values(_decimal_mark(life, stress, separator, notes))
    _check_ranges(rows, stress_mpa, cycles)
    bounded = [row for row, n in zip(rows, life.numbers, strict=True) if n.is_lower_bound]
    is_run_out = np.array(run_outs(layout, bounded, notes))
    repeats = _repeats(layout.having("count"), rows)
    _note_unlabelled_summary(rows[-1], stress_mpa, cycles, notes)
    stress_mpa, cycles, is_run_out = (a.repeat(repeats) for a in (stress_mpa, cycles, is_run_out))
    _note_odd_lives(cycles, is_run_out, notes)
    described = {quantity.column: quantity.described() for quantity in (stress, life)}
    reading = Reading(
        tuple(described.get(column, column) for column in layout.columns),
        tuple(row.line for row in layout.left_out),
        tuple(notes),
    )
    return FatigueTests(stress_mpa, cycles, is_run_out, reading)


def _quantity(column: Column, rows: list[Row], unit_of: Callable[[str], Unit]) -> _Quantity:
    heading_unit = unit_of(column.heading)
    numbers, units = [], []
    for row in rows:
        cell = row.cell(column.index)
        number = number_in(cell)
        if number is None or (number.unit and not is_only_a_unit(number.unit)):
            raise _not_a_number(cell, row)
        if number.is_lower_bound and column.role == "stress":
            raise UnclearError(
                tr("The sign of a run-out belongs on the cycles, not the stress."), row
            )
        try:
            unit = unit_of(number.unit) if number.unit else heading_unit
        except UnclearError as error:
            raise UnclearError(str(error), row) from None
        if (heading_unit.is_stated or heading_unit.log_base) and unit.name != heading_unit.name:
            raise UnclearError(
                tr(
                    'The unit of "{cell}" is not that of the heading "{heading}".',
                    cell=cell,
                    heading=column.heading,
                ),
                row,
            )
        numbers.append(number)
        units.append(unit)
    return _Quantity(column, rows, numbers, units)


def _not_a_number(cell: str, row: Row) -> UnclearError:
    if not cell:
        return UnclearError(tr("A value is missing."), row)
    if cell.startswith("#"):
        return UnclearError(
            tr('"{cell}" looks like a spreadsheet error. Correct the cell.', cell=cell), row
        )
    return UnclearError(tr('"{cell}" is not a positive number.', cell=cell), row)


def _note_units(stress: _Quantity, life: _Quantity, notes: list[str]) -> None:
    if not all(unit.is_stated for unit in stress.units):
        notes.append(
            tr(
                'Column "{name}" names no known unit, so the stress is taken in MPa.',
                name=stress.column.name,
            )
        )
    if words := life.units[0].unknown_words:
        notes.append(
            tr(
                'In the heading "{name}", "{words}" is not understood. The unit used is {unit}.',
                name=life.column.name,
                words=words,
                unit=unit_text(life.units[0].name),
            )
        )


def _decimal_mark(own: _Quantity, other: _Quantity, separator: str, notes: list[str]) -> str:
    """One mark for the whole column, which settles whether its 5.733 is near 6 or near 6000."""
    doubtful = [(row, n) for row, n in zip(own.rows, own.numbers, strict=True) if n.is_ambiguous]
    if not doubtful:
        return "."
    row, number = doubtful[0]
    name, cell = own.column.name, row.cell(own.column.index)
    proven = proven_marks(own.numbers)
    if len(proven) == 1:
        return proven.pop()
    if proven:
        raise UnclearError(
            tr(
                '"{cell}" is not clear, because column "{name}" has both decimal points and '
                "decimal commas. Use only one of them.",
                cell=cell,
                name=name,
            ),
            row,
        )
    proven = proven_marks(other.numbers)
    mark = proven.pop() if len(proven) == 1 else _likelier_mark(own, number, separator)
    notes.append(
        tr(
            'In column "{name}", "{cell}" is read as {value:6}, and the other numbers likewise. '
            "If that is wrong, save the file without thousands separators.",
            name=name,
            cell=cell,
            value=number.value(mark),
        )
    )
    return mark


def _likelier_mark(quantity: _Quantity, doubtful: Number, separator: str) -> str:
    as_decimal, as_thousands = sorted(".,", key=doubtful.value)
    if quantity.column.role == "stress":  # its range is too narrow for both to fit
        return max(".,", key=lambda mark: _is_plausible(quantity.values(mark)).sum())
    if all(unit.factor <= 1 and not unit.log_base for unit in quantity.units):
        return as_thousands  # single cycles are whole
    return "." if separator == "," and not quantity.units[0].log_base else as_decimal


def _is_plausible(stress_mpa: Array) -> Array:
    return (stress_mpa >= _LEAST_MPA) & (stress_mpa < _MOST_MPA)


def _check_ranges(rows: list[Row], stress_mpa: Array, cycles: Array) -> None:
    for row, is_plausible, life in zip(rows, _is_plausible(stress_mpa), cycles, strict=True):
        if not is_plausible:
            raise UnclearError(
                tr(
                    "The stress must be from {low:MPa} to {high:MPa}. If it is in another unit, "
                    "name that unit in its heading.",
                    low=_LEAST_MPA,
                    high=_MOST_MPA,
                ),
                row,
            )
        if not 1 <= life <= 1e15:
            raise UnclearError(tr("The cycles must be from 1 to 10¹⁵."), row)


def _repeats(count_columns: list[Column], rows: list[Row]) -> list[int]:
    """How many tests each row stands for."""
    if not count_columns:
        return [1 for _ in rows]
    column = count_columns[0]
    repeats = []
    for row in rows:
        number = number_in(row.cell(column.index))
        is_bare = number and not (number.unit or number.is_ambiguous or number.is_lower_bound)
        count = number.value() if number and is_bare else 0.0
        if not (1 <= count <= _MOST_REPEATS and count.is_integer()):
            raise UnclearError(
                tr(
                    'The number of tests in column "{name}" must be a whole number from 1 to '
                    "{most}.",
                    name=column.name,
                    most=_MOST_REPEATS,
                ),
                row,
            )
        repeats.append(int(count))
    if sum(repeats) > _MOST_TESTS:
        raise UnclearError(
            tr('Column "{name}" adds up to more than a million tests.', name=column.name)
        )
    return repeats


def _note_unlabelled_summary(last: Row, stress_mpa: Array, cycles: Array, notes: list[str]) -> None:
    def ends_in_summary(values: Array) -> bool:
        return bool(np.isclose([values[:-1].mean(), values[:-1].sum()], values[-1], 1e-3).any())

    if len(cycles) > 3 and ends_in_summary(stress_mpa) and ends_in_summary(cycles):
        notes.append(
            tr(
                "Line {line} counts as a test, but looks like a mean or total of the others.",
                line=last.line,
            )
        )


def _note_odd_lives(cycles: Array, is_run_out: Array, notes: list[str]) -> None:
    if cycles.min() < 1000:
        notes.append(
            tr(
                "The shortest test has only {least:cycles}. If the cycles are in thousands or "
                "millions, say so in their heading.",
                least=cycles.min(),
            )
        )
    for life, count in zip(*np.unique(cycles[~is_run_out], return_counts=True), strict=True):
        # Rounded lives can meet by chance, so a short one is not enough.
        is_round_and_last = life == cycles.max() and _is_round(life, digits=2)
        if count > 1 and (is_round_and_last or (life >= 1e6 and _is_round(life, digits=1))):
            notes.append(
                tr(
                    "{count} tests end at exactly {life:cycles} and count as failures. If they "
                    "are run-outs, mark them.",
                    count=count,
                    life=life,
                )
            )


def _is_round(value: float, digits: int) -> bool:
    return abs(float(f"{value:.{digits}g}") / value - 1) < 1e-9
