"""The inputs that make whole parts of the teeth: bores, holes, pins and plates."""

from rnp_core.design import traits
from rnp_core.design.field import Field
from rnp_core.design.traits import Trait
from rnp_core.language import later


# fmt: off
def hub(
    table: str, is_wheel: Trait, is_round: Trait, is_bored: Trait | None = None
) -> tuple[Field, ...]:
    return (
        Field(f"{table}.bore_diameter_mm", table, later("Bore"),
              later("The diameter of the hole for the shaft. Leave it empty for none."),
              "", "mm", 0.1, 1e6, needs=is_bored or is_wheel),
        Field(f"{table}.keyway_width_mm", table, later("Keyway width"),
              later("The width of a keyway in the bore. It needs a bore and a depth."),
              "", "mm", 0.1, 1e4, needs=is_wheel),
        Field(f"{table}.keyway_depth_mm", table, later("Keyway depth"),
              later("From the bore's circle to the keyway's floor, on its centre line: t₂ in key "
                    "tables."),
              "", "mm", 0.05, 1e4, step=0.1, needs=is_wheel),
        Field(f"{table}.keyway_angle_deg", table, later("Keyway angle"),
              later("From +X, counter-clockwise; 0 if empty, which is under a tooth space or a "
                    "roller. Half a pitch further, the wall over the keyway is thicker."),
              "", "°", -360, 360, needs=is_wheel),
        Field(f"{table}.bolt_circle_mm", table, later("Bolt circle"),
              later("The diameter of the circle through the bolt holes' centres."),
              "", "mm", 0.1, 1e6, needs=is_round),
        Field(f"{table}.bolt_holes", table, later("Bolt holes"),
              later("The number of holes, evenly spaced, with +X midway between two of them."),
              "", "", 1, 500, kind="whole", needs=is_round),
        Field(f"{table}.bolt_hole_diameter_mm", table, later("Bolt hole diameter"),
              later("The diameter of each bolt hole, with its clearance."),
              "", "mm", 0.1, 1e4, step=0.5, needs=is_round),
    )


BLANK = (
    Field("blank.rim_diameter_mm", "blank", later("Rim diameter"),
          later("The ring's outside diameter. Left empty, there is one pitch of material behind "
                "the roots, or more to hold the bolt holes."),
          "", "mm", 0.1, 1e7, needs=traits.cam_ring),
    *hub("blank", traits.cam_wheel, traits.round_cam, traits.bored_cam),
    Field("blank.rack_teeth", "blank", later("Teeth"),
          later("The number of teeth on one length of rack; 20 if empty. It ends in the middle "
                "of a tooth space, so lengths butt together at the right pitch."),
          "", "", 1, 2000, kind="whole", needs=traits.cam_rack),
    Field("blank.rack_height_mm", "blank", later("Pitch-line height"),
          later("From the rack's back to its pitch line. Left empty, there is one pitch of "
                "material below the roots."),
          "", "mm", 0.1, 1e5, needs=traits.cam_rack),
    Field("blank.mounting_holes", "blank", later("Mounting holes"),
          later("The number of holes through one length of rack. They keep their spacing across "
                "joints."),
          "", "", 1, 2000, kind="whole", needs=traits.cam_rack),
    Field("blank.mounting_hole_diameter_mm", "blank", later("Hole diameter"),
          later("The diameter of each mounting hole, with its clearance."),
          "", "mm", 0.1, 1e4, step=0.5, needs=traits.cam_rack),
    Field("blank.mounting_hole_height_mm", "blank", later("Hole height"),
          later("From the rack's back to the holes' centres. Left empty, they lie midway between "
                "the back and the roots."),
          "", "mm", 0.1, 1e5, needs=traits.cam_rack),
)

CARRIER = (
    Field("carrier.pin_diameter_mm", "carrier", later("Pin diameter"),
          later("The pins that the rollers turn on, and their holes. Left empty, they are as "
                "large as the rollers, as for plain pins."),
          "", "mm", 0.01, 5000, step=0.5, needs=traits.rollers),
    Field("pin_seat", "carrier", later("Ring"),
          later("Whether the ring's pins stand between two plates and bend, or are formed in a "
                "ring of one piece, as on a printed reducer."),
          kind="text", choices=("plates", "one_piece"), usual="plates", needs=traits.reducer),
    Field("support", "carrier", later("Roller support"),
          later("Whether the rollers are fixed pins, or turn on a bush or on needles. Rollers that "
                "turn need the pin's diameter."),
          kind="text", choices=("fixed", "bush", "needles"), usual="fixed", needs=traits.rollers),
    Field("support_friction", "carrier", later("Support friction"),
          later("The friction where the roller slides; it gives the efficiency. Usual values are "
                "0.05 to 0.1 for a fixed pin, and 0.002 to 0.0035 for needles."),
          "μ_s", "", 0, 1, step=0.001, needs=traits.rollers),
    Field("bearing_dynamic_n", "carrier", later("Needles, dynamic"),
          later("The dynamic load rating of one roller's needle bearing, from its catalogue."),
          "C", "N", 1, 1e8, step=100, needs=traits.rollers),
    Field("bearing_static_n", "carrier", later("Needles, static"),
          later("The static load rating of one roller's needle bearing, from its catalogue."),
          "C₀", "N", 1, 1e8, step=100, needs=traits.rollers),
    Field("bush_pressure_mpa", "carrier", later("Bush, pressure"),
          later("The pressure that the bush may bear. Catalogues give 35 MPa for oiled sintered "
                "bronze, and 56 MPa for moving PTFE on steel."),
          "p_b", "MPa", 0.1, 1000, needs=traits.rollers),
    Field("bush_pv_mpa_m_s", "carrier", later("Bush, p·v"),
          later("The product of pressure and sliding speed that the bush may bear. Tables give "
                "1.75 MPa·m/s for oiled sintered bronze and for PTFE on steel."),
          "", "MPa·m/s", 0.001, 1000, step=0.05, needs=traits.rollers),
    Field("carrier.span_mm", "carrier", later("Between the plates"),
          later("The free length of a pin between its side plates, over which it bends. Left "
                "empty, it is the face width."),
          "", "mm", 0.1, 10_000, needs=traits.rollers),
    Field("carrier.thickness_mm", "carrier", later("Plate thickness"),
          later("The thickness of each side plate or bar, on which its key bears. Left empty, "
                "half the face width."),
          "", "mm", 0.1, 5000, needs=traits.rollers),
    Field("carrier.outside_diameter_mm", "carrier", later("Outside diameter"),
          later("The plate's diameter. Left empty, it reaches a little beyond the rollers."),
          "", "mm", 0.1, 1e7, needs=traits.round_carrier),
    Field("carrier.inside_diameter_mm", "carrier", later("Inside diameter"),
          later("The opening of the ring's plate. Left empty, it reaches a little inside the "
                "rollers."),
          "", "mm", 0.1, 1e7, needs=traits.roller_ring),
    *hub("carrier", traits.roller_wheel, traits.round_carrier),
    Field("carrier.bar_rollers", "carrier", later("Rollers on the bar"),
          later("The number of rollers on one length of bar; 20 if empty. It ends half a pitch "
                "beyond the last, so lengths butt together at the right pitch."),
          "", "", 1, 2000, kind="whole", needs=traits.roller_rack),
    Field("carrier.bar_height_mm", "carrier", later("Bar height"),
          later("The bar's height, with the rollers on its centre line. Left empty, it reaches a "
                "little beyond them."),
          "", "mm", 0.1, 1e5, needs=traits.roller_rack),
)
# fmt: on
