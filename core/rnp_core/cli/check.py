"""rnp-cli check."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from rnp_core.checks.verdict import Verdict, check
from rnp_core.cli.common import (
    add_fixes,
    figure_lines,
    finding_lines,
    fix_line,
    padded,
    paragraph,
    print_json,
    read_design,
    title_lines,
)
from rnp_core.display import mesh
from rnp_core.display import verdict as wording
from rnp_core.display.reducer import torque_figure
from rnp_core.language import later, tr
from rnp_core.studies.fixes import Fix, suggest_fix
from rnp_core.studies.greatest_torque import greatest_torque
from rnp_core.studies.mounting import mounting_range
from rnp_core.studies.remedies import fix_for

HELP = later("Give the verdict over every way in which the drive can fail.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))
    parser.add_argument(
        "--strict", action="store_true", help=tr("also exit with 1 if a check is not rated")
    )


def run(options: Namespace) -> int:
    verdict = check(read_design(options.file)[0])
    fixes = [fix_for(verdict, each) if each.status == "fail" else None for each in verdict.checks]
    findings = verdict.findings if options.json else wording.shown_findings(verdict)
    finding_fixes = [suggest_fix(verdict.analysis, finding) for finding in findings]
    span, is_reducer = mounting_range(verdict), verdict.analysis.design.layout.is_reducer
    if options.json:
        data = verdict.to_dict()
        data["mounting_range_mm"] = span
        if data["reducer"]:
            data["reducer"]["greatest_torque_nm"] = greatest_torque(verdict)
        add_fixes(data["checks"], fixes)
        add_fixes(data["findings"], finding_fixes)
        print_json(data)
    else:
        lines = [*title_lines(verdict.analysis.design), "", wording.verdict_sentence(verdict)]
        lines += [mesh.mounting_sentence(verdict, span)] if span else []
        if is_reducer and verdict.works:
            lines.append(_torque_line(verdict))
        lines += _check_lines(verdict, fixes) + _mesh_lines(verdict)
        print("\n".join(lines + finding_lines(findings, finding_fixes)))
    accepted = ("passes",) if options.strict else ("passes", "incomplete")
    return 0 if verdict.verdict in accepted else 1


def _torque_line(verdict: Verdict) -> str:
    figure = torque_figure(verdict, greatest_torque(verdict))
    return f"{figure.label}: {figure.text} ({figure.detail})"


def _check_lines(verdict: Verdict, fixes: list[Fix | None]) -> list[str]:
    if not verdict.checks:
        return []
    lines = ["", _table_line(wording.check_headings())]
    for each, fix in zip(verdict.checks, fixes, strict=True):
        lines.append(_table_line(wording.check_texts(each)))
        if each.message:
            keys = (
                f" ({', '.join(each.missing)})"
                if each.status == "not_rated" and each.missing
                else ""
            )
            lines.append(paragraph(each.message + keys, indent=4))
        if fix:
            lines.append(fix_line(fix))
    return [*lines, "", paragraph(tr(wording.NOT_COVERED), indent=0)]


def _table_line(cells: Sequence[str]) -> str:
    return "".join(["  ", *map(padded, cells, (-28, 14, 14, 16, 8)), "  ", cells[-1]])


def _mesh_lines(verdict: Verdict) -> list[str]:
    analysis = verdict.analysis
    notes = wording.verdict_limits(analysis.design) if verdict.works else []
    if not (sections := mesh.built_sections(analysis)):
        return [paragraph(note, indent=0) for note in notes]
    lines = [line for section in sections.items() for line in figure_lines(*section)]
    return [*lines, "", *(paragraph(note, indent=0) for note in (mesh.load_factor_note(), *notes))]
