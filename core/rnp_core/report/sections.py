"""What the report says, section by section."""

from collections.abc import Callable
from itertools import zip_longest

from reportlab.platypus import KeepTogether, Spacer

from rnp_core.bending.pin import rate_pin
from rnp_core.bending.strength import RootStrength
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import Verdict, verdict_on
from rnp_core.contact.result import solve_contact
from rnp_core.design import library
from rnp_core.design.library import shown_name
from rnp_core.design.presets import presets
from rnp_core.display import comparison, contact, mesh, root, summary
from rnp_core.display import verdict as wording
from rnp_core.display.duty import duty_lines, needles_note
from rnp_core.display.names import section_title, without_keys
from rnp_core.display.reducer import bearing_note
from rnp_core.errors import DesignError, SolverError
from rnp_core.language import later, tr
from rnp_core.messages import Message, Say
from rnp_core.rating.life import LIFE_MODELS
from rnp_core.report import figures
from rnp_core.report.layout import (
    BAD,
    GOOD,
    INK,
    MUTED,
    PROGRAM,
    WIDTH_MM,
    Flowable,
    side_by_side,
    table,
    text,
)
from rnp_core.studies.mounting import mounting_range


class Formula(str):
    """A paragraph that is set apart, and is the same in every language."""


_ROLLER_METHOD = (
    later(
        "The cam's flank is the exact envelope of the rollers as two pitch curves roll on each "
        "other. A roller of radius R_r stays in contact for β pitches. In the ideal mesh, "
        "the rollers share the tangential force F_t as equal springs, by their pressure angles α:"
    ),
    Formula("F_i = F_t · cos α_i / Σ cos² α_j"),
    later(
        "With the flank's radius of curvature ρ, the face width L and the load factor n_d, "
        "Hertz's line contact gives the load-stress factor and the contact stress:"
    ),
    Formula("K = n_d · F · (1/R_r + 1/ρ) / L,   σ_H = C_p · √K,   1/C_p² = π · Σ (1 − ν²)/E"),
    later(
        "Maxima are taken over a whole mesh cycle, on both sides of every jump, and are exact to "
        "0.01 %. The method is that of Kim, Nam and Kwon (2012), Nam, Kim and Kwon (2012) and "
        "Kwon (2017)."
    ),
    later(
        "The checks take the loaded mesh. There each roller indents the outline as it is cut by δ, "
        "and carries the force F(δ) that its contact, the tooth and its pin allow. The pinion lags "
        "by u, until the forces balance the load. Each check takes the worse of the mesh with and "
        "without its errors of assembly."
    ),
    Formula("Σ F · dδ/du = n_d · F_t"),
)
_REDUCER_METHOD = (
    later(
        "In a reducer, the cam or pinion is a disc with N_c lobes, and the rollers are the ring's "
        "pins. The "
        "more loaded disc carries the torque T at the eccentricity e. Its output pins share T as "
        "the ring's pins do. Its bearing carries their sum Q, less the ring's pull F_y along the "
        "throw, and F_t across it:"
    ),
    Formula("F_t = T / (e · N_c),   F_b = √(F_t² + (Q − F_y)²)"),
    later(
        "The lost motion, the transmission error and the compliance are the sums of the ring's and "
        "the output pins'. The efficiency counts the sliding at both."
    ),
)
_SPUR_METHOD = (
    later(
        "The flanks are involutes and the fillets trochoids, as a rack cutter with an addendum of "
        "1.25 modules leaves them. The pairs of teeth in contact share the normal force F "
        "equally. With the flanks' radii of curvature ρ, the face width L and the load factor n_d:"
    ),
    Formula("K = n_d · F · (1/ρ_1 + 1/ρ_2) / L,   σ_H = C_p · √K,   1/C_p² = π · Σ (1 − ν²)/E"),
    later(
        "The maximum is taken over the whole path of contact. Hours are those of the smaller gear."
    ),
)
_ROOT_METHOD = later(
    "Nominal stresses are those of a beam at Hofer's 30° section. The others come from quadratic "
    "finite elements on the real outline of five teeth, outside the tip and contact zone; the "
    "convergence error is their change on the last refinement."
)
_CONTACT_METHOD = later(
    "The pressure is solved on a grid of rectangles, and the stress below it follows from "
    "Boussinesq's and Cerruti's solutions. The life is by Papadopoulos's criterion, searched over "
    "planes and positions for one rolling pass."
)
_NOT_COVERED = later(
    "This calculation does not cover wear, lubrication, shafts and their bearings, fasteners or "
    "errors of manufacture that are not entered, and has not been compared with a test of this "
    "design."
)
_LEFT_TABLES = ("geometry", "application", "load", "duty", "blank", "blank_1", "output")
_VERDICT_COLOURS = {"passes": GOOD, "incomplete": INK, "fails": BAD}
_STATUS_COLOURS = {"pass": INK, "not_rated": INK, "fail": BAD}


def opening(drive: Drive) -> list[Flowable]:
    design, verdict = drive.analysis.design, verdict_on(drive)
    _, *figures = wording.whole_headline(verdict)
    headline = [[figure.label, figure.text, figure.detail] for figure in figures]
    findings = [
        text(tr("Error: {message}", message=found.message), colour=BAD)
        if found.severity == "error"
        else text(tr("Warning: {message}", message=found.message))
        for found in wording.shown_findings(verdict)
    ]
    span = mounting_range(verdict)
    subtitle = (
        tr("Calculation report"),
        f"{design.layout.title} ({design.mechanism.upper()})",
        PROGRAM,
    )
    return [
        text(shown_name(design) or design.layout.title, "title", symbols=False),
        text(" · ".join(subtitle), "note"),
        text(wording.verdict_sentence(verdict), "verdict", _VERDICT_COLOURS[verdict.verdict]),
        *([text(mesh.mounting_sentence(verdict, span))] if span else []),
        *_checks(verdict),
        table(headline, [40, 50, WIDTH_MM - 90]),
        text(" ".join(wording.verdict_limits(design)), "note"),
        *([text(tr("Findings"), "heading"), *findings] if findings else []),
    ]


def _checks(verdict: Verdict) -> list[Flowable]:
    if not verdict.checks:
        return []
    rows = [wording.check_headings(), *map(wording.check_texts, verdict.checks)]
    colours = [MUTED, *(_STATUS_COLOURS[check.status] for check in verdict.checks)]
    messages = [
        text(f"{check.name}. {check.message}", "cell", _STATUS_COLOURS[check.status])
        for check in verdict.checks
        if check.message
    ]
    checks = table(rows, [WIDTH_MM - 125, 28, 28, 28, 17, 24], colours)
    return [checks, Spacer(0, 5), *messages, text(tr(wording.NOT_COVERED), "note")]


def inputs(drive: Drive) -> list[Flowable]:
    analysis = drive.analysis
    design = analysis.design
    left: list[list[str]] = []
    right: list[list[str]] = []
    headings: set[str] = set()
    kinds = design.kind, design.kind._replace(machine=None)  # with the load that a machine gives
    values, known = dict(design.values), [each.name for each in presets("material")]
    if design.inputs.has_strengths:
        values["flank_factor"] = design.inputs.flank_factor
    for key, field in design.fields.items():
        if key in values and any(map(field.matters, kinds)):
            rows = left if field.table in _LEFT_TABLES else right
            if (heading := section_title(field.table, design.layout)) not in headings:
                headings.add(heading)
                rows.append([heading])
            name = f"{field.label} {field.symbol}".strip()
            if field.file_key == "name":
                name = tr("Name")
            if key in design.values and key not in design.given:
                name += " *"
            if field.kind == "rows":
                rows += duty_lines(values[key])
            else:
                shown = summary.value_text(field, values[key])
                is_named_below = field.file_key == "name" and values[key] in known
                rows.append([name, shown.split(",")[0] if is_named_below else shown])
    sources = [
        tr(
            "{table}: {name}. Source: {source}.",
            table=design.fields[f"{table}.name"].label,
            name=tr(preset.name),
            source=tr(preset.source).rstrip("."),
        )
        for table in library.PRESET_TABLES
        if (preset := library.matching(design, table, presets(library.preset_kind(table))))
    ]
    notes = [
        tr("* Follows from another input."),
        *sources,
        summary.speed_note(design),
        needles_note(design),
        bearing_note(design),
    ]
    return [text(tr("Inputs"), "heading"), side_by_side(left, right), text(" ".join(notes), "note")]


def drawing(drive: Drive) -> list[Flowable]:
    analysis = drive.analysis
    if analysis.works:
        caption = tr(
            "At the position of the greatest stress, with the path of contact and the contact "
            "points."
        )
    else:
        caption = tr("As it would be cut; rings mark the faults.")
    figure, note = figures.mesh_figure(analysis), text(caption, "note")
    return [KeepTogether([text(tr("Drawing"), "heading"), figure, note])]


def results(drive: Drive) -> list[Flowable]:
    analysis = drive.analysis
    caption = tr(
        "One contact from its start to its end, on a straight face and with the load factor. In a "
        "shaded zone it carries the whole load. Dashed lines are the ideal mesh."
    )
    plots = figures.curves_figure(analysis)
    tables = _figure_tables(mesh.all_sections(analysis))
    notes = [text(mesh.load_factor_note(), "note")] if mesh.solved_mesh(analysis) else []
    return [
        KeepTogether([text(tr("Results"), "heading"), *tables, *notes]),
        KeepTogether([text(tr("Through the mesh"), "heading"), plots, text(caption, "note")]),
    ]


def root_stress(drive: Drive) -> list[Flowable]:
    analysis = drive.analysis
    if not verdict_on(drive).works:
        return []
    layout, heading = analysis.design.layout, text(tr("Root strength"), "heading")
    try:
        result = RootStrength(
            tuple(map(drive.member, drive.toothed_parts)), rate_pin(analysis, analysis.loads)
        )
    except SolverError as error:
        return [heading, text(str(error), colour=BAD)]
    notes = [text(member.note) for member in result.members if member.note]
    return [
        KeepTogether([heading, *_figure_tables(root.sections(analysis.design, result)), *notes]),
        *(figures.root_figure(each, layout.part_title(each.name)) for each in result.members),
        text(f"{tr(_ROOT_METHOD)} {Message(Say.ROOT_LIMITS)}", "note"),
    ]


def contact_3d(drive: Drive) -> list[Flowable]:
    analysis = drive.analysis
    if not verdict_on(drive).works:
        return []
    design, heading = analysis.design, text(tr("Three-dimensional contact"), "heading")
    try:
        result = solve_contact(design, loaded_mesh=True)
    except (SolverError, DesignError) as error:
        return [heading, text(without_keys(str(error)), colour=BAD, symbols=False)]
    notes = [text(without_keys(note), symbols=False) for note in result.notes]
    return [
        KeepTogether([heading, *notes, *_figure_tables(contact.sections(design, result))]),
        figures.contact_figure(design, result),
        text(f"{tr(_CONTACT_METHOD)} {Message(Say.CONTACT_LIMITS)}", "note"),
    ]


def _figure_tables(sections: dict[str, list[summary.Figure]]) -> list[Flowable]:
    blocks = [
        [[heading], *([figure.label, figure.text] for figure in rows)]
        for heading, rows in sections.items()
    ]
    pairs = zip_longest(blocks[::2], blocks[1::2])
    return [side_by_side(left, right or []) for left, right in pairs]


def pinned(drive: Drive) -> list[Flowable]:
    analysis = drive.analysis
    pins = analysis.design.pins
    if not pins:
        return []
    names = [
        tr("Reference {letter}", letter=letter) for letter in comparison.PIN_LETTERS[: len(pins)]
    ]
    rows = [["", tr("This design"), *names]]
    compared = comparison.compare([analysis, *map(comparison.pin_analysis, pins)])
    for heading, section in compared.items():
        if differing := [[row.label, *row.cells] for row in section if row.differs]:
            rows += [[heading], *differing]
    width = min(35, (WIDTH_MM - 40) / (len(pins) + 1))
    widths = [WIDTH_MM - width * (len(pins) + 1), *[width] * (len(pins) + 1)]
    return [text(tr("What differs in the references"), "heading"), table(rows, widths)]


def method(drive: Drive) -> list[Flowable]:
    design = drive.analysis.design
    paragraphs = list(_SPUR_METHOD if design.layout.is_involute else _ROLLER_METHOD)
    paragraphs[:0] = _REDUCER_METHOD if design.layout.is_reducer else ()
    if model := design.values.get("model"):
        paragraphs.append(later("The life N counts the loadings of one tooth:"))
        paragraphs.append(Formula(LIFE_MODELS[model].formula))
    methods = {check.mode.title: check.mode.method for check in verdict_on(drive).checks}
    story = [
        text(tr("Method"), "heading"),
        *(
            text(each, "formula") if isinstance(each, Formula) else text(tr(each))
            for each in paragraphs
        ),
        *(text(f"{tr(title)}. {tr(how)}") for title, how in methods.items()),
        text(tr("Limits"), "heading"),
        *map(
            text,
            (
                *dict.fromkeys([*wording.verdict_limits(design), *summary.model_limits(design)]),
                tr(_NOT_COVERED),
            ),
        ),
    ]
    return [KeepTogether(story)]


SECTIONS: list[Callable[[Drive], list[Flowable]]] = [
    opening,
    inputs,
    drawing,
    results,
    root_stress,
    contact_3d,
    pinned,
    method,
]
