"""What was read from a file of fatigue tests, so that the user can check it."""

from rnp_core.contact.csv_columns import Role
from rnp_core.contact.csv_units import unit_text
from rnp_core.contact.measurements import FatigueTests
from rnp_core.language import later, tr
from rnp_core.numerals import amount
from rnp_core.units import bare

_COLUMN_SENTENCES: dict[Role, str] = {
    "stress": later('Column "{name}" is the stress, in {unit}.'),
    "cycles": later('Column "{name}" is the life, in {unit}.'),
    "run_out": later('Column "{name}" tells run-outs from failures.'),
    "count": later('Column "{name}" is the number of tests in each row.'),
    "remark": later('Column "{name}" holds remarks, which are searched for run-outs.'),
    "left_out": later('Column "{name}" is left out.'),
}


def count_sentence(tests: FatigueTests) -> str:
    count, run_outs = len(tests.cycles), int(tests.is_run_out.sum())
    return tr("{count} tests, of which {run_outs} ran out", count=count, run_outs=run_outs)


def reading_sentences(tests: FatigueTests) -> list[str]:
    """The columns, the ranges and what was left out. The notes are shown apart from these."""
    sentences = [
        tr(_COLUMN_SENTENCES[column.role], name=column.name, unit=unit_text(column.unit))
        for column in tests.reading.columns
    ]
    low, high = tests.stress_mpa.min(), tests.stress_mpa.max()
    sentences.append(
        tr("The stress is from {low} to {high:MPa 6}.", low=bare(low, "MPa", 6), high=high)
    )
    low, high = tests.cycles.min(), tests.cycles.max()
    sentences.append(tr("The life is from {low} to {high:cycles}.", low=amount(low), high=high))
    if tests.reading.lines_left_out:
        lines = ", ".join(map(str, tests.reading.lines_left_out))
        sentences.append(
            tr("These lines are left out as titles, comments or footers: {lines}.", lines=lines)
        )
    return sentences
