"""The inputs that shape the teeth."""

from rnp_core.design import traits
from rnp_core.design.field import Field
from rnp_core.design.reducer import USUAL_DISC_SHARE
from rnp_core.language import later

_SHIFT_HELP = later(
    "How far the cutter is drawn back, in modules. More shift clears undercut and thickens the "
    "root, but sharpens the tips and shortens the contact."
)

# fmt: off
GEOMETRY = (
    Field("module_mm", "geometry", later("Module"),
          later("Sets the size of everything. A larger module carries more load and needs more "
                "room."),
          "m", "mm", 0.05, 500, step=0.25, required=True, needs=traits.pinion),
    Field("pitch_mm", "geometry", later("Pitch"),
          later("The distance from tooth to tooth along the rack. Enter a round value to suit a "
                "catalogue: it sets the module of a pin rack, and the profile shift of a "
                "toothed rack."),
          "p", "mm", 0.1, 10_000, step=0.5, needs=traits.rack),
    Field("cam_teeth", "geometry", later("Teeth"),
          later("The number of teeth on the toothed wheel. More teeth run more smoothly on a "
                "larger wheel."),
          "N_c", "", 2, 2000, kind="whole", required=True, needs=traits.round_cam),
    Field("ratio", "geometry", later("Ratio"),
          later("Turns of the input for one of the output, which turns the other way. The disc "
                "has this many lobes, and the ring one pin more."),
          "", ": 1", 2, 1999, kind="whole", needs=traits.reducer),
    Field("rollers", "geometry", later("Rollers"),
          later("The number of rollers or pins on the roller wheel. 8 to 12 is usual on a pinion."),
          "N_r", "", 3, 2000, kind="whole", required=True, needs=traits.round_carrier),
    Field("pin_circle_mm", "geometry", later("Pin circle"),
          later("The diameter of the circle through the centres of the ring's pins. It sets the "
                "size of the reducer."),
          "D", "mm", 2, 10_000, required=True, needs=traits.reducer),
    Field("eccentricity_mm", "geometry", later("Eccentricity"),
          later("How far a disc's centre lies from the input's axis: half the height of a lobe. "
                "More lowers the forces, until the lobes are undercut. 0.5 to 0.8 of the pin "
                "circle's radius over the number of pins is usual."),
          "e", "mm", 0.001, 2000, step=0.05, required=True, needs=traits.reducer),
    Field("profile_shift", "geometry", later("Profile shift"),
          later("How far the rollers' centres sit from their pitch curve, in modules. More shift "
                "clears undercut, thickens the root and lowers the stress, but raises the "
                "separating force."),
          "x", "", 0, 1000, step=0.01, required=True, needs=traits.roller_gear),
    Field("addendum_factor", "geometry", later("Contact ratio"),
          later("The addendum factor: for how many pitches each roller stays in contact. It must "
                "exceed 1. More makes the teeth taller and shares the load longer, until the "
                "tips are pointed."),
          "β", "", 0.1, 1000, step=0.01, required=True, needs=traits.roller_gear),
    Field("mean_loaded_rollers", "geometry", later("Rollers loaded"),
          later("The number of loaded rollers, averaged over one roller's engagement. The papers "
                "call it the effective contact ratio; it is 3 − 2/β for β from 1 to 2."),
          "ε", "", 1, 1000, step=0.01, needs=traits.roller_gear),
    Field("roller_coefficient", "geometry", later("Roller size"),
          later("The roller coefficient: the roller's diameter in modules. About π/2 makes "
                "roller and tooth equally thick. A larger roller is stronger, and leaves a "
                "thinner tooth."),
          "C_r", "", 0.05, 10, step=0.01, required=True, needs=traits.roller_gear),
    Field("roller_diameter_mm", "geometry", later("Roller diameter"),
          later("The diameter of a roller or pin. Enter a stock size, and C_r follows."),
          "d", "mm", 0.01, 5000, step=0.5, required=True, needs=traits.rollers),
    Field("teeth_1", "geometry", later("Teeth of gear 1"),
          later("Fewer than 17 teeth at 20° need a profile shift to avoid undercut. Torque and "
                "speed are those of gear 1."),
          "z_1", "", 6, 2000, kind="whole", required=True, needs=traits.involute),
    Field("teeth_2", "geometry", later("Teeth of gear 2"),
          later("Fewer than 17 teeth at 20° need a profile shift to avoid undercut."),
          "z_2", "", 6, 2000, kind="whole", required=True, needs=traits.involute),
    Field("profile_shift_1", "geometry", later("Shift of gear 1"), _SHIFT_HELP,
          "x_1", "", -1.5, 3, step=0.01, required=True, needs=traits.involute),
    Field("profile_shift_2", "geometry", later("Shift of gear 2"), _SHIFT_HELP,
          "x_2", "", -1.5, 3, step=0.01, required=True, needs=traits.involute),
    Field("pressure_angle_deg", "geometry", later("Pressure angle"),
          later("The cutter's flank angle; 20° is standard. More gives a stronger root, sharper "
                "tip."),
          "α", "°", 10, 32, step=0.5, default=20.0, needs=traits.involute),
    Field("centre_distance_mm", "geometry", later("Centre distance"),
          later("The distance between the shafts. More than the teeth need gives backlash; empty "
                "the field, and it follows the shifts with none."),
          "a", "mm", 0.1, 1e7, step=0.1, needs=traits.involute),
    Field("cutter_tip_radius", "geometry", later("Cutter tip radius"),
          later("In modules. A larger one leaves a gentler fillet. Empty the field, and it is "
                "0.38, or as much as fits on the cutter."),
          "ρ_0", "", 0, 1, step=0.01, needs=traits.involute),
    Field("tooth_thinning_mm", "geometry", later("Thinning, each gear"),
          later("How much thinner the teeth of each gear are cut, at the reference circle. It "
                "gives about twice as much backlash, at the same centre distance and tip "
                "diameters."),
          "Δs", "mm", 0, 50, step=0.01, needs=traits.involute),
    Field("tip_shortening", "geometry", later("Tip shortening"),
          later("Shifted gears sit closer than their tips allow for. The standard shortening "
                "turns both tips down, so that 0.25 module stays between tip and root."),
          kind="text", choices=("none", "standard"), usual="none", needs=traits.involute),
    Field("face_width_mm", "geometry", later("Face width"),
          later("The length of the line of contact: the teeth's width, or the roller's length "
                "if that is less. Stress falls with its square root."),
          "L", "mm", 0.1, 5000, required=True),
    Field("discs", "geometry", later("Discs"),
          later("1 or 2. Two discs, half a turn apart, balance each other and share the torque."),
          "", "", 1, 2, kind="whole", default=1, needs=traits.reducer),
    Field("disc_share", "geometry", later("Share of one disc"),
          later("The share of the torque that the more loaded of two discs takes. Errors of "
                "manufacture make it more than half."),
          "", "", 0.5, 1, step=0.01, usual=USUAL_DISC_SHARE, needs=traits.reducer),
    Field("clearance_mm", "geometry", later("Clearance"),
          later("The gap between a centred roller and each flank, cut from the teeth. It "
                "allows for errors of manufacture, but gives backlash and loads fewer rollers."),
          "c", "mm", 0, 50, step=0.01, default=0.0, needs=traits.rollers),
    Field("pin_circle_relief_mm", "geometry", later("Pin-circle relief"),
          later("The disc is cut for a pin circle whose radius is this much smaller. It may be "
                "negative, down to minus the clearance."),
          "Δ", "mm", -50, 50, step=0.005, needs=traits.reducer),
    Field("radial_gap_mm", "geometry", later("Radial gap"),
          later("The gap at the tops and the bottoms of the lobes: the clearance plus the "
                "relief. Enter it, and the relief follows."),
          "j", "mm", 0, 100, step=0.01, needs=traits.reducer),
    Field("tip_rounding_mm", "geometry", later("Tip rounding"),
          later("The radius that rounds off each tip corner, so that rollers enter gently. It "
                "shortens the contact, and the rating allows for that."),
          "r_t", "mm", 0, 500, step=0.1, needs=traits.roller_gear),
)
# fmt: on
