"""The design file: TOML, read forgivingly in form and strictly in meaning."""

import os
import re
import tomllib
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from rnp_core import preferences
from rnp_core.design.duty_table import COLUMNS, as_tables, checked_row
from rnp_core.design.field import did_you_mean, quoted
from rnp_core.design.fields import FIELDS, TABLES
from rnp_core.design.mechanisms import MECHANISMS
from rnp_core.design.model import Design
from rnp_core.design.statements import Place, comments_of, in_the_layout_of, line_of
from rnp_core.errors import DesignError, RnpError
from rnp_core.files import read_text, write_atomically
from rnp_core.language import tr

Builder = Callable[[str, dict[str, Any], str], Design]  # as ``Design`` is called

FORMAT = 1
_PIN_KEYS = ("name", "mechanism")
_HEAD_KEYS = ("format", *_PIN_KEYS, "pins")


class Loaded(NamedTuple):
    design: Design
    text: str
    note: str  # for the user, if some letters are only a guess


class _Refusal(DesignError):
    """A refusal that knows which key of the file is at fault."""

    def __init__(self, message: str, place: Place, *fields: str) -> None:
        super().__init__(message, *(fields or [str(place[-1])]))
        self.place = place


def load_design(path: str | os.PathLike[str]) -> Design:
    """Read a design file. Raises ``FileError`` or ``DesignError``.

    If its code page is not clear, it gives a ``UnicodeWarning``.
    """
    loaded = load_with_text(Path(path))
    if loaded.note:
        warnings.warn(loaded.note, UnicodeWarning, stacklevel=2)
    return loaded.design


def load_with_text(path: Path, build: Builder | None = None) -> Loaded:
    """``build`` makes a design of a file that may lack some keys, the mechanism too."""
    text, is_clear = read_text(path)
    try:
        return Loaded(_parsed(text, build), text, "" if is_clear else _encoding_note(path))
    except DesignError as error:
        raise DesignError(f"{path}: {error}", *error.fields) from error


def _encoding_note(path: Path) -> str:
    return tr(
        "{file} is not in UTF-8, and its code page is not clear. The numbers are right, but check "
        "the design's name, its other texts and its comments. Saving writes UTF-8.",
        file=path.name,
    )


def save_design(design: Design, path: str | os.PathLike[str]) -> None:
    """Write a design file, whole or not at all. Raises ``FileError``.

    If it replaces a design file, it keeps that file's comments.
    """
    original = ""
    if Path(path).is_file():
        with suppress(RnpError):
            original = load_with_text(Path(path)).text
    save_with_comments(design, Path(path), original)


def save_with_comments(design: Design, path: Path, original: str) -> str:
    """Write a design in the layout of the design file ``original``, and return what was written."""
    text = text_with_comments(design, original)
    write_atomically(path, text.encode())
    return text


def text_with_comments(design: Design, original: str) -> str:
    text = design_text(design)
    if not original:
        return text
    merged = in_the_layout_of(original, text)
    return merged if _reads_as(merged, design) else comments_of(original) + text


def _reads_as(text: str, design: Design) -> bool:
    """A layout must never cost a value, however the original was written."""
    try:
        return parse_design(text) == design
    except DesignError:
        return False


def parse_design(text: str) -> Design:
    """Read the text of a design file. Raises ``DesignError``."""
    return _parsed(text, None)


def _parsed(text: str, build: Builder | None) -> Design:
    text = text.removeprefix("\ufeff")
    try:
        with preferences.using(preferences.current()._replace(units="metric")):  # as the file is
            return _design_with_pins(_lower_case_keys(_parse_toml(text), ()), build)
    except _Refusal as refusal:
        line = line_of(text, refusal.place)
        where = [tr("line {line}", line=line)] if line else []
        if refusal.place[0] == "pins" and len(refusal.place) > 1:
            where.append(tr("reference {number}", number=int(refusal.place[1]) + 1))
        message = f"{', '.join(where)}: {refusal}" if where else str(refusal)
        raise DesignError(message, *refusal.fields) from None


def design_text(design: Design) -> str:
    """The text of a design's file."""
    import tomlkit

    return tomlkit.dumps(_document_of(design))


def _design_with_pins(document: dict[str, Any], build: Builder | None) -> Design:
    _check_format(document.get("format"))
    entries = document.get("pins", [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise _Refusal(tr("pins must be a list of tables, each headed [[pins]]."), ("pins",))
    design = _design_of(document, (), build)
    pins = (
        _design_of(_lower_case_keys(entry, ("pins", index)), ("pins", index))
        for index, entry in enumerate(entries)
    )
    return replace(design, pins=tuple(pins))


def _design_of(document: dict[str, Any], at: Place, build: Builder | None = None) -> Design:
    """``at`` is where a pin stands in the file; it is empty for the design itself."""
    _check_keys(document, [*(_PIN_KEYS if at else _HEAD_KEYS), *TABLES], at)
    if "mechanism" not in document and not (build and "application" in document):
        message = tr(
            "mechanism is missing; it must be one of {choices}.", choices=", ".join(MECHANISMS)
        )
        raise _Refusal(message, (*at, "mechanism"))
    given: dict[str, Any] = {}
    if "duty" in document:
        given["duty"] = _duty_rows(document["duty"], (*at, "duty"))
    for table in (table for table in TABLES if table != "duty"):
        entries = document.get(table, {})
        if not isinstance(entries, dict):
            raise _Refusal(
                tr("{table} must be a table, headed [{table}].", table=table), (*at, table)
            )
        entries = _lower_case_keys(entries, (*at, table))
        known = [field.file_key for field in FIELDS.values() if field.table == table]
        _check_keys(entries, known, (*at, table), table)
        given |= {f"{table}.{key}": value for key, value in entries.items()}
    try:
        return (build or Design)(document.get("mechanism", ""), given, document.get("name", ""))
    except DesignError as error:
        field = FIELDS.get(error.fields[0])
        is_in_table = field and field.kind != "rows"
        place = (field.table, field.file_key) if field and is_in_table else error.fields[:1]
        raise _Refusal(str(error), (*at, *place), *error.fields) from error


def _duty_rows(rows: object, at: Place) -> object:
    """Each row is checked here too, to name its line."""
    if not isinstance(rows, list):
        return rows
    for index, row in enumerate(rows):
        rows[index] = _lower_case_keys(row, (*at, index)) if isinstance(row, dict) else row
        try:
            checked_row(rows[index], index + 1)
        except DesignError as error:
            column = error.fields[1:] if isinstance(row, dict) and error.fields[1] in row else ()
            raise _Refusal(str(error), (*at, index, *column), "duty") from error
    return rows


def _document_of(design: Design, is_pin: bool = False) -> dict[str, Any]:
    document: dict[str, Any] = {} if is_pin else {"format": FORMAT}
    if design.name:
        document["name"] = design.name
    document["mechanism"] = design.mechanism
    for key, value in design.given.items():
        if key == "duty":
            document[key] = as_tables(value)
        else:
            document.setdefault(FIELDS[key].table, {})[FIELDS[key].file_key] = value
    if design.pins:
        document["pins"] = [_document_of(pin, is_pin=True) for pin in design.pins]
    return document


def _parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")
        number = int(place[1]) if place else len(lines)
        line = lines[number - 1].strip()
        reason = _toml_reason(str(error))
        if re.search(r"=\s*[-+]?[\d.]+,\d", line):
            reason = tr("Write numbers with a decimal point and no thousands separator.")
        elif "\xa0" in line:
            reason = tr("It has a no-break space, as in text copied from a web page: retype it.")
        elif "overwrite" in str(error) or "twice" in str(error):
            reason = tr("This is given twice.")
        problem = tr("line {line} is not valid TOML: {text!r}.", line=number, text=line[:80])
        raise DesignError(f"{problem} {reason}") from error


def _toml_reason(words: str) -> str:
    """Those of tomllib are in English only."""
    if preferences.current().language == "en":
        return re.sub(r" \(at .*\)$", "", words) + "."
    return tr("Check its quotes, its brackets and its = sign.")


def _lower_case_keys(entries: dict[str, Any], at: Place) -> dict[str, Any]:
    lowered: dict[str, Any] = {}
    for key, value in entries.items():
        if key.lower() in lowered:
            raise _Refusal(
                tr("{key} is given twice, in different letter case.", key=key.lower()), (*at, key)
            )
        lowered[key.lower()] = value
    return lowered


def _check_format(version: object) -> None:
    if version is None:
        message = tr(
            "format is missing; a design file starts with format = {format}.", format=FORMAT
        )
    elif isinstance(version, int | float) and version > FORMAT:
        message = tr(
            "This file has format {version}, and this version of RnP Designer reads format "
            "{format}. Update the program to open it.",
            version=quoted(version),
            format=FORMAT,
        )
    elif isinstance(version, bool) or version != FORMAT:
        message = tr(
            "format is {version}; it must be {format}.", version=quoted(version), format=FORMAT
        )
    else:
        return
    raise _Refusal(message, ("format",))


def _check_keys(entries: dict[str, Any], known: list[str], at: Place, table: str = "") -> None:
    for key in entries:
        if key in known:
            continue
        homes = [f"[{field.table}]" for field in FIELDS.values() if field.file_key == key]
        homes += ["[[duty]]"] if key in COLUMNS else []
        if key in _HEAD_KEYS:
            advice = tr("It belongs at the top, before the first table.")
        elif len(homes) == 1:
            advice = tr("It belongs in {table}.", table=homes[0])
        elif homes:
            advice = tr("It belongs in one of {tables}.", tables=", ".join(homes))
        else:
            advice = did_you_mean(key[:80], known)
        if table:
            problem = tr("{key} is not a key of [{table}].", key=key[:80], table=table)
        else:
            problem = tr("{key} is not a key of the top of the file.", key=key[:80])
        raise _Refusal(f"{problem} {advice}", (*at, key))
