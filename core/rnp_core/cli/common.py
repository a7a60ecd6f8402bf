"""What several commands share."""

import json
import sys
import textwrap
import time
import unicodedata
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from rnp_core import preferences
from rnp_core.checks.check import Check
from rnp_core.design.entry import read_entry
from rnp_core.design.field import Field, quoted
from rnp_core.design.file import Builder, load_with_text
from rnp_core.design.library import shown_name
from rnp_core.design.model import Design
from rnp_core.display.summary import Figure
from rnp_core.errors import DesignError
from rnp_core.findings.finding import Finding
from rnp_core.language import later, tr
from rnp_core.progress import Progress
from rnp_core.studies.fixes import Fix


def number(text: str) -> float:
    return float(text.replace(",", "."))


def length(text: str) -> float:
    """In mm, unless it names another unit."""
    with suppress(ValueError):
        return number(text)
    field = Field("length", "", later("Length"), "", unit="mm", low=-1e6, high=1e6)
    try:
        with preferences.using(preferences.chosen()._replace(units="metric")):
            value = read_entry(text, field)
    except DesignError as error:
        raise ArgumentTypeError(str(error)) from None
    return number(text) if value is None else value


def read_design(file: str, build: Builder | None = None) -> tuple[Design, str]:
    """With its text. What is wrong with the file is said in the user's language, even for JSON."""
    with preferences.using(preferences.chosen()):
        design, text, note = load_with_text(Path(file), build)
        if note:
            print(tr("Note: {note}", note=note), file=sys.stderr)
    return design, text


def key_range(form: str) -> Callable[[str], tuple[str, tuple[float, ...]]]:
    """A parser for ``--vary``, whose ``form`` is such as KEY=FROM:TO."""

    def parse(text: str) -> tuple[str, tuple[float, ...]]:
        key, _, numbers = text.partition("=")
        try:
            if numbers.count(":") == form.count(":"):
                return key.strip().lower(), tuple(map(number, numbers.split(":")))
        except ValueError:
            pass
        raise ArgumentTypeError(tr("{text!r} is not of the form {form}", text=text, form=form))

    return parse


def by_key(ranges: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = [key for key, _ in ranges]
    if repeated := [key for key in keys if keys.count(key) > 1]:
        raise DesignError(tr("{key} is varied twice.", key=repeated[0]), repeated[0])
    return dict(ranges)


def add_loaded_mesh(parser: ArgumentParser, help_text: str) -> None:
    parser.add_argument("--loaded-mesh", action="store_true", help=help_text)


def mesh_note(design: Design, loaded_mesh: bool) -> list[str]:
    """For a command that gives the papers' figures unless it is asked for the verdict's."""
    if loaded_mesh or design.layout.is_involute:
        return []
    return [tr("These are the loads of the ideal mesh. For the verdict's, add --loaded-mesh.")]


def print_json(result: object) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def width_of(text: str) -> int:
    """In a terminal, where a Korean letter takes two columns."""
    return len(text) + sum(unicodedata.east_asian_width(each) == "W" for each in text)


def padded(text: str, width: int) -> str:
    """Aligned to the right; or to the left, if the width is negative."""
    room = " " * (abs(width) - width_of(text))
    return room + text if width > 0 else text + room


def figure_lines(heading: str, figures: list[Figure]) -> list[str]:
    return ["", heading, *(f"  {padded(figure.label, -36)}{figure.text}" for figure in figures)]


def title_lines(design: Design) -> list[str]:
    kind = f"{design.layout.title} ({design.mechanism})"
    return [shown_name(design), kind] if design.name else [kind]


def paragraph(text: str, indent: int = 2) -> str:
    letters = 100 * len(text) // (width_of(text) or 1) or 100
    return textwrap.fill(text, letters, initial_indent=" " * indent, subsequent_indent="    ")


def finding_text(finding: Finding) -> str:
    if finding.severity == "error":
        return tr("error ({code}): {message}", code=finding.code, message=finding.message)
    return tr("warning ({code}): {message}", code=finding.code, message=finding.message)


def finding_lines(findings: Sequence[Finding], fixes: Sequence[Fix | None]) -> list[str]:
    lines = ["", tr("Findings")] if findings else []
    for finding, fix in zip(findings, fixes, strict=True):
        lines.append(paragraph(finding_text(finding)))
        if fix:
            lines.append(fix_line(fix))
    return lines


def fix_line(fix: Fix) -> str:
    changes = (
        tr("remove {key}", key=key) if value is None else f"{key} = {quoted(value)}"
        for key, value in fix.changes.items()
    )
    return paragraph(tr("Fix: {changes}", changes=", ".join(changes)), indent=4)


def add_fixes(entries: list[dict[str, Any]], fixes: Sequence[Fix | None]) -> None:
    for entry, fix in zip(entries, fixes, strict=True):
        entry["fix"] = dict(fix.changes) if fix else None


def warn_of_failures(failing: Iterable[Check]) -> None:
    """For a command that does its work whether or not the design passes."""
    for failure in failing:
        sentence = tr("warning: This design fails a check: {check}.", check=failure.name)
        print(sentence, failure.message, file=sys.stderr)


@contextmanager
def progress_line() -> Iterator[Progress]:
    """Progress on standard error, for work that takes more than a second."""
    due, shown = time.monotonic() + 1, ""
    in_place = sys.stderr.isatty()

    def show(fraction: float) -> None:
        nonlocal due, shown
        if time.monotonic() > due:
            due = time.monotonic() + (0.2 if in_place else 5)
            shown = tr("{share:% .0} done", share=fraction)
            print(shown, end="\r" if in_place else "\n", file=sys.stderr)

    try:
        yield show
    finally:
        if shown and in_place:
            print(" " * len(shown), end="\r", file=sys.stderr)
