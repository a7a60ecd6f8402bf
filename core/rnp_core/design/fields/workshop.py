"""The inputs that only the workshop's drawings use. None has a default: we invent no tolerance."""

from rnp_core.design import traits
from rnp_core.design.field import Field
from rnp_core.language import later


# fmt: off
def gauge_pin(table: str) -> Field:
    return Field(
        f"{table}.gauge_pin_mm", table, later("Gauge pin"),
        later("The diameter of the pins with which the teeth are measured. Left empty, one is "
              "suggested that rests on both flanks."),
        "", "mm", 0.01, 10_000, step=0.1,
        needs=(lambda _: True) if table == "blank" else traits.involute)


DRAWING = (
    Field("general_tolerance", "drawing", later("General tolerance"),
          later("The class of ISO 2768-1 for every size that has no tolerance of its own."),
          kind="text", choices=("fine", "medium", "coarse", "very_coarse")),
    Field("profile_tolerance_mm", "drawing", later("Flank tolerance"),
          later("How far a flank may lie from the exact curve, either way. It gives the tolerance "
                "of the measurement over pins. The rating does not use it."),
          "±", "mm", 0.0001, 10, step=0.005),
    Field("bore_fit", "drawing", later("Bore fit"),
          later("The tolerance of each shaft's bore, as it shall stand on the drawing, such as "
                "H7."),
          kind="text"),
    Field("keyway_fit", "drawing", later("Keyway fit"),
          later("The tolerance of a keyway's width, as it shall stand on the drawing, such as "
                "JS9."),
          kind="text", needs=traits.pinion),
    Field("pin_hole_fit", "drawing", later("Pin hole fit"),
          later("The tolerance of the holes that hold the pins, as it shall stand on the drawing, "
                "such as H7."),
          kind="text", needs=traits.rollers),
    Field("plate_material", "drawing", later("Plate material"),
          later("Of the parts that have no material of their own: plates, bars, a flange and an "
                "eccentric. The rating does not use it."),
          kind="text", needs=traits.rollers),
    Field("drawing_number", "drawing", later("Drawing number"),
          later("For the title block. Each part's sheet adds its number in the parts list."),
          kind="text"),
    Field("drawn_by", "drawing", later("Drawn by"),
          later("Your name, or your company's, for the title block of each drawing."),
          kind="text"),
)
# fmt: on
