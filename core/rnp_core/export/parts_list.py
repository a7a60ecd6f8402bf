"""What one drive is made of: for the assembly's sheet, the title blocks, and as CSV."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.design import library
from rnp_core.design.choices import CHOICE_TITLES
from rnp_core.design.eccentric_bearings import bearing_of
from rnp_core.design.library import shown_name
from rnp_core.design.model import Design
from rnp_core.design.needles import needles_of
from rnp_core.design.presets import presets
from rnp_core.errors import ExportError
from rnp_core.export.parts import part_title, parts_of
from rnp_core.export.single_parts import thickness_of
from rnp_core.export.text import printable
from rnp_core.geometry.blank import RACK_TEETH
from rnp_core.geometry.shapes import extent, outermost_points
from rnp_core.language import titled, tr
from rnp_core.units import force_text, size_text


class Stuff(NamedTuple):
    """Empty where the design does not say."""

    material: str = ""
    treatment: str = ""


class Item(NamedTuple):
    """``part`` is its name as an export, if it has files. Its ``solids`` in the assembly have
    names that begin so."""

    name: str
    quantity: int
    size: str
    stuff: Stuff = Stuff()
    part: str = ""
    solids: str = ""


def parts_list(analysis: Analysis) -> list[Item]:
    """For one drive, and one length of rack."""
    design = analysis.design
    unused = "rollers" if design.values.get("pin_seat") == "one_piece" else "ring"
    made = (name for name in parts_of(design) if name not in (unused, "assembly"))
    return [*(made_item(analysis, name) for name in made), *_pins(analysis), *_bought(design)]


def made_item(analysis: Analysis, name: str) -> Item:
    design, part = analysis.design, analysis.part(name, analysis.detail_mm / 100, lines=False)
    if part is None:
        raise ExportError(tr("The rollers cut the whole cam away, so there is nothing to export."))
    values, width = design.values, size_text(thickness_of(design, name))
    if part.length:
        low, high = extent(part.outline.points)
        size = f"{size_text((high - low).real)} × {size_text((high - low).imag)} × {width}"
    else:
        edge = part.features.get("rim", part.outline)
        points = part.outline.points if edge is part.outline else outermost_points(edge)
        middle = values["eccentricity_mm"] if name == "eccentric" else 0
        size = f"Ø{size_text(2 * np.abs(points - middle).max())} × {width}"
    quantities = {
        "rollers": 2,
        "eccentric": values.get("discs", 1),
        "output": 1 + (values.get("output_held_at") == "both_ends"),
    }
    stuff = Stuff(values.get("plate_material", ""))
    if name not in quantities:
        stuff = _stuff(design, analysis.pair.toothed_name(name))
    title = part_title(design, name)
    if name == "rollers" and not design.layout.is_reducer:
        title = tr("Side bar") if part.length else tr("Side plate")
    solids = {"rollers": "plate", "output": "flange", "disc2": "disc 2"}
    solids |= {"gear1": "gear 1", "gear2": "gear 2"}
    solids |= {"cam": "disc 1"} if design.layout.is_reducer else {}
    return Item(title, quantities.get(name, 1), size, stuff, name, solids.get(name, name))


def _stuff(design: Design, part: str) -> Stuff:
    strength = design.inputs.strength(part)
    preset = library.matching(design, strength.table, presets("material"))
    if preset is None:
        treatment = tr(CHOICE_TITLES[strength.treatment]) if strength.treatment else ""
        return Stuff(design.values.get(f"{strength.table}.name", ""), treatment)
    if not strength.is_known:  # only a modulus
        return Stuff()
    # Such as "SM45C, normalised, 170 HV (S45C, C45, 1045)".
    named = re.fullmatch(r"(.*?), (.*?)( \(.*\))?", tr(preset.name))
    assert named
    return Stuff(named[1] + (named[3] or ""), named[2] if strength.treatment else "")


def _pins(analysis: Analysis) -> Iterator[Item]:
    design, inputs = analysis.design, analysis.design.inputs
    if design.layout.is_involute:
        return
    stuff, discs = _stuff(design, "rollers"), design.values.get("discs", 1)
    width, carrier = inputs.load.face_width, inputs.carrier

    def pins_and_rollers(
        titles: tuple[str, str], solids: tuple[str, str], count: int, sizes: tuple[float, ...]
    ) -> Iterator[Item]:
        pin, roller, length = map(size_text, sizes)
        yield Item(titles[0], count, f"Ø{pin} × {length}", stuff, solids=solids[0])
        if sizes[0] < sizes[1]:
            bore = _bore(design, sizes[0], is_of_the_output=solids[0] != "pin")
            size = f"Ø{roller} × {size_text(width)}, {bore}"
            yield Item(titles[1], count * discs, size, stuff, solids=solids[1])

    if not carrier.is_one_piece:
        plate = analysis.part("rollers", 1, lines=False)
        assert plate and plate.rollers
        titles = (tr("Pin"), tr("Roller"))
        titles = (tr("Ring pin"), tr("Ring sleeve")) if design.layout.is_reducer else titles
        sizes = (carrier.pin_diameter, analysis.detail_mm, carrier.span + 2 * carrier.thickness)
        yield from pins_and_rollers(titles, ("pin", "roller"), len(plate.rollers.centres), sizes)
    if design.layout.is_reducer and (output := inputs.reducer.output):
        held = (output.gap + thickness_of(design, "output")) * (1 + output.is_held_at_both_ends)
        yield from pins_and_rollers(
            (tr("Output pin"), tr("Output sleeve")),
            ("output pin", "output sleeve"),
            output.number,
            (output.core, output.diameter, inputs.stack_width + held),
        )


def _bore(design: Design, pin: float, is_of_the_output: bool) -> str:
    """A roller's must hold its bush or its needles."""
    support = design.values.get("output.support" if is_of_the_output else "support")
    cage = None if is_of_the_output or support != "needles" else needles_of(design.given)
    if support in ("bush", "needles") and not cage:
        return tr("bore to suit its bearing")
    return tr("bore Ø{bore}", bore=size_text(cage.outside if cage else pin))


def _bought(design: Design) -> Iterator[Item]:
    inputs, values = design.inputs, design.values
    discs = values.get("discs", 1)
    for prefix, count, pin in (
        (
            "",
            values.get("rollers") or values.get("carrier.bar_rollers", RACK_TEETH),
            "carrier.pin_diameter_mm",
        ),
        ("output.", values.get("output_pins", 0), "output_core_mm"),
    ):
        kind, rating = values.get(f"{prefix}support"), values.get(f"{prefix}bearing_dynamic_n")
        if kind not in ("bush", "needles") or pin not in values or not count:
            continue
        size = tr("for Ø{pin}", pin=size_text(values[pin]))
        if kind == "bush":
            yield Item(tr("Bush"), count * discs, size)
        elif not prefix and (cage := needles_of(design.given)):
            yield Item(tr("Needle cage"), count * discs * cage.rows, cage.name)
        else:
            yield Item(tr("Needle bearing"), count * discs, _rated(size, rating))
    if design.layout.is_reducer and (bore := inputs.hub("cam").bore):
        stock, size = (
            bearing_of(design.given),
            f"Ø{size_text(values['eccentric_diameter_mm'])} / Ø{size_text(bore)}",
        )
        size = f"{stock.name}, {size}" if stock else _rated(size, values.get("eccentric_dynamic_n"))
        yield Item(tr("Eccentric bearing"), discs, size)
    for part in design.layout.wheels_on_shafts:
        if (hub := inputs.hub(part)).keyway and hub.bore:
            size = tr(
                "{width} wide, for Ø{bore}",
                width=size_text(hub.keyway.width),
                bore=size_text(hub.bore),
            )
            yield Item(tr("Key"), 2 if part == "rollers" else 1, size)


def _rated(size: str, rating: float | None) -> str:
    return f"{size}, C ≥ {force_text(rating)}" if rating else size


def drawing_number(design: Design, items: list[Item], part: str) -> str:
    """The user's, and for a part in the list its number there."""
    number = design.values.get("drawing_number", "")
    listed = [each.part for each in items]
    return f"{number}-{listed.index(part) + 1}" if number and part in listed else number


def write_parts_list(analysis: Analysis) -> bytes:
    """UTF-8 with its mark, by which Excel knows it."""
    design, items, text = analysis.design, parts_list(analysis), io.StringIO()
    rows = csv.writer(text)
    headings = [tr("Item"), tr("Part"), tr("Quantity"), size_heading(), tr("Material")]
    rows.writerow([*headings, tr("Treatment"), tr("Drawing"), tr("Drawing number"), tr("Design")])
    for number, item in enumerate(items, start=1):
        drawing = drawing_number(design, items, item.part) if item.part else ""
        texts = (
            item.size,
            *item.stuff,
            item.part and f"{item.part}.pdf",
            drawing,
            shown_name(design),
        )
        rows.writerow([number, item.name, item.quantity, *map(_as_text, texts)])
    return text.getvalue().encode("utf-8-sig")


def size_heading() -> str:
    return titled(tr("Size"), "mm")


def _as_text(cell: str) -> str:
    """A spreadsheet would run what begins like a formula, also after a separator of its own."""
    cell = " ".join(printable(cell).split())
    return re.sub(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", cell)
