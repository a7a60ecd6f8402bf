"""The inputs that only a reducer has, and its builders' words for those that it shares."""

from rnp_core.design import traits
from rnp_core.design.field import Field
from rnp_core.language import later

# fmt: off
OUTPUT = (
    Field("output_pins", "output", later("Output pins"),
          later("The number of pins that reach through the discs and drive the output flange. 6 "
                "to 12 is usual."),
          "z_w", "", 3, 100, kind="whole", needs=traits.reducer),
    Field("output_pin_diameter_mm", "output", later("Output pin diameter"),
          later("Over the sleeve, if the pin has one. Its hole in the disc is larger by twice the "
                "eccentricity and the output clearance. Left empty, it suits the room."),
          "", "mm", 0.1, 5000, step=0.5, needs=traits.reducer),
    Field("output_circle_mm", "output", later("Output circle"),
          later("The diameter of the circle through the output pins' centres. Left empty, it lies "
                "midway between the bore and the lobes."),
          "", "mm", 0.1, 10_000, needs=traits.reducer),
    Field("output_clearance_mm", "output", later("Output clearance"),
          later("Added to the diameter of each output hole. It allows for errors of manufacture, "
                "but gives lost motion and loads fewer pins."),
          "", "mm", 0, 50, step=0.01, usual=0, needs=traits.reducer),
    Field("output_held_at", "output", later("Pins held at"),
          later("Pins that one flange holds bend as cantilevers. A second flange behind the discs "
                "makes them much stronger and stiffer."),
          kind="text", choices=("one_end", "both_ends"), usual="one_end", needs=traits.reducer),
    Field("output_gap_mm", "output", later("Flange to disc"),
          later("The free length of an output pin between a flange and the nearest disc. Left "
                "empty, it is the gap between the discs and the ring's plates."),
          "", "mm", 0, 5000, step=0.5, needs=traits.reducer),
    Field("output_flange_mm", "output", later("Flange thickness"),
          later("The thickness of the flange that holds the output pins. Left empty, it is a "
                "disc's width."),
          "", "mm", 0.1, 5000, needs=traits.reducer),
    Field("output_bore_mm", "output", later("Flange bore"),
          later("The diameter of a hole in the middle of the flange. Leave it empty for none."),
          "", "mm", 0.1, 10_000, needs=traits.reducer),
    Field("output.support", "output", later("Pin support"),
          later("Whether the output pins slide in their holes, or carry sleeves that turn on a "
                "bush or on needles. Sleeves need the core's diameter."),
          kind="text", choices=("fixed", "bush", "needles"), usual="fixed", needs=traits.reducer),
    Field("output.support_friction", "output", later("Friction"),
          later("The friction where an output pin or its sleeve slides. Left empty, it is that of "
                "the ring's pins, if they have the same support."),
          "μ_s", "", 0, 1, step=0.001, needs=traits.reducer),
    Field("output_core_mm", "output", later("Output pin's core"),
          later("The diameter of the pin on which a sleeve turns, and of its hole in the flange."),
          "", "mm", 0.01, 5000, step=0.5, needs=traits.reducer),
    Field("output.bearing_dynamic_n", "output", later("Needles, dynamic"),
          later("The dynamic load rating of one sleeve's needle bearing, from its catalogue."),
          "C", "N", 1, 1e8, step=100, needs=traits.reducer),
    Field("output.bearing_static_n", "output", later("Needles, static"),
          later("The static load rating of one sleeve's needle bearing, from its catalogue."),
          "C₀", "N", 1, 1e8, step=100, needs=traits.reducer),
    Field("output.bush_pressure_mpa", "output", later("Bush, pressure"),
          later("The pressure that a sleeve's bush may bear, from its catalogue."),
          "p_b", "MPa", 0.1, 1000, needs=traits.reducer),
    Field("output.bush_pv_mpa_m_s", "output", later("Bush, p·v"),
          later("The product of pressure and sliding speed that a sleeve's bush may bear."),
          "", "MPa·m/s", 0.001, 1000, step=0.05, needs=traits.reducer),
)

ECCENTRIC = (
    Field("eccentric_bearing", "eccentric", later("Bearing type"),
          later("Whether the bearing in each disc has rollers or balls. The life falls a little "
                "faster with the load on rollers."),
          kind="text", choices=("rollers", "balls"), usual="rollers", needs=traits.reducer),
    Field("eccentric_dynamic_n", "eccentric", later("Bearing, dynamic"),
          later("The dynamic load rating of the bearing in one disc, from its catalogue."),
          "C", "N", 1, 1e8, step=100, needs=traits.reducer),
    Field("eccentric_static_n", "eccentric", later("Bearing, static"),
          later("The static load rating of the bearing in one disc, from its catalogue."),
          "C₀", "N", 1, 1e8, step=100, needs=traits.reducer),
    Field("eccentric_diameter_mm", "eccentric", later("Eccentric diameter"),
          later("The inside diameter of the disc's bearing. Left empty, it is a guess from the "
                "disc's bore: enter your bearing's before you cut."),
          "", "mm", 0.1, 10_000, needs=traits.reducer),
    Field("shaft_diameter_mm", "eccentric", later("Input shaft"),
          later("The diameter of the eccentric's bore. Left empty, it is a guess that leaves a "
                "wall: enter your shaft's before you cut."),
          "", "mm", 0.1, 10_000, needs=traits.reducer),
)

# A label, and a help if the usual one does not fit.
WORDS = {
    "rollers": (later("Ring pins"), later("The number of pins in the ring: the ratio plus one.")),
    "roller_diameter_mm": (
        later("Pin diameter"),
        later("Of the ring's pins; over their sleeves, if they have any. Thicker pins bend less, "
              "but make the lobes sharper.")),
    "face_width_mm": (later("Disc width"), later("The width of one disc, along the axis.")),
    "clearance_mm": (
        later("Clearance"),
        later("Cut from the whole outline of the disc, as if the pins were this much larger in "
              "radius. It gives lost motion, and loads fewer pins.")),
    "torque_nm": (later("Output torque"), later("The torque that the output flange delivers.")),
    "speed_rpm": (
        later("Input speed"),
        later("The speed of the eccentric's shaft. It turns cycles into hours.")),
    "mounting_error_mm": (
        later("Mounting error"),
        later("How far the ring's centre lies off the input's axis. The checks take the worse "
              "sign, since the eccentric turns through both.")),
    "cam_material.name": (later("Disc material"), ""),
    "roller_material.name": (
        later("Pin material"),
        later("Of the ring's pins and of the output pins. Your own numbers go under More "
              "settings.")),
    "blank.bore_diameter_mm": (
        later("Disc bore"),
        later("The outside diameter of the bearing between the eccentric and the disc.")),
    "carrier.pin_diameter_mm": (
        later("Ring pin's core"),
        later("The diameter of the pin on which a sleeve turns, and of its holes in the plates. "
              "Leave it empty for plain pins.")),
    "support": (
        later("Pin support"),
        later("Whether the ring's pins are fixed, or carry sleeves that turn on a bush or on "
              "needles. Sleeves need the core's diameter.")),
    "support_friction": (later("Friction"), ""),
    "carrier.span_mm": (
        later("Between the plates"),
        later("The free length of a ring pin, or the width of a one-piece ring. Left empty, it is "
              "the width of the discs together.")),
    "contact_stiffness_n_um": (later("Pin stiffness"), ""),
    "least_static_factor": (later("Bearings at rest"), ""),
}
# fmt: on
