"""The inputs of the rating: assembly, materials, life data and allowable stresses."""

from rnp_core.design import traits
from rnp_core.design.field import Field
from rnp_core.design.traits import Trait
from rnp_core.language import later

LIFE_MODELS = ("agma", "morrison")
TREATMENTS = ("through_hardened", "case_hardened", "nitrided", "cast_iron")

# fmt: off
ASSEMBLY = (
    Field("mounting_error_mm", "assembly", later("Mounting error"),
          later("How far the rollers are mounted away from the teeth's roots. A negative value "
                "is a preload; inside a ring, either sign can bind."),
          "", "mm", -50, 50, step=0.005, needs=traits.rollers),
    Field("pitch_error_mm", "assembly", later("Pitch error"),
          later("How far one roller sits from its place, along its bar or circle. The worse "
                "direction counts."),
          "", "mm", 0, 50, step=0.005, needs=traits.rollers),
    Field("contact_stiffness_n_um", "assembly", later("Roller stiffness"),
          later("The stiffness of one loaded roller, if you have measured it. Left empty, it "
                "follows from the contact, the tooth and the pin."),
          "k", "N/µm", 0.01, 1e6, step=10, needs=traits.rollers),
    Field("flank_factor", "assembly", later("Flank factor"),
          later("Multiplies a material's pitting limit, for lubricant, speed and roughness. 0.85 "
                "stands for milled flanks; ground and well oiled ones come near 1."),
          "", "", 0.1, 1.2, step=0.01, usual=0.85),
)


def material(table: str, title: str, needs: Trait) -> tuple[Field, ...]:
    return (
        Field(f"{table}.name", table, title,
              later("One choice sets the elasticity and every strength. Your own numbers go under "
                    "More settings."),
              kind="text", needs=needs),
        Field(f"{table}.elastic_modulus_gpa", table, later("Elastic modulus"),
              later("Young's modulus. A stiffer pair has a narrower contact and a higher stress."),
              "E", "GPa", 0.1, 1500, step=5, default=205.0, needs=needs),
        Field(f"{table}.poisson_ratio", table, later("Poisson's ratio"),
              later("Poisson's ratio of the material; about 0.29 for steel."),
              "ν", "", 0, 0.5, step=0.01, default=0.29, needs=needs),
        Field(f"{table}.treatment", table, later("Treatment"),
              later("It chooses the curves along which the fatigue limits rise for a short life. "
                    "Carburised and induction-hardened steels are case-hardened."),
              kind="text", choices=TREATMENTS, needs=needs),
        Field(f"{table}.contact_limit_mpa", table, later("Pitting limit"),
              later("The endurance limit for contact stress, as ISO 6336-5 gives it."),
              "σ_Hlim", "MPa", 1, 5000, step=10, needs=needs),
        Field(f"{table}.root_limit_mpa", table, later("Root limit"),
              later("The nominal endurance limit for bending, as ISO 6336-5 gives it. The root "
                    "may see twice as much."),
              "σ_Flim", "MPa", 1, 2000, step=10, needs=needs,
              acts_on=lambda _: table != "roller_material"),
        Field(f"{table}.yield_mpa", table, later("Yield strength"),
              later("That of the core. It rates pins and keyways, and the teeth of a material "
                    "that has no fatigue limits."),
              "", "MPa", 1, 5000, step=10, needs=needs),
        Field(f"{table}.tensile_mpa", table, later("Tensile strength"),
              later("That of the core. The fatigue strength of a steel pin follows from it."),
              "", "MPa", 1, 5000, step=10, needs=needs,
              acts_on=lambda _: table == "roller_material"),
    )


LIFE = (
    Field("model", "life", later("Life model"),
          later("AGMA rates the contact stress against a contact strength. Morrison's load-life "
                "line needs two constants from rolling tests. With neither, the material "
                "rates the teeth."),
          kind="text", choices=LIFE_MODELS),
    Field("life.name", "life", later("Life data"),
          later("The pitting data of the teeth. Choose a set, or type your own numbers "
                "below."),
          kind="text", life_models=LIFE_MODELS),
    Field("hardness_hb", "life", later("Hardness"),
          later("The Brinell hardness of a through-hardened grade 2 steel; it sets the contact "
                "strength, from 150 to 450 HB. For a case-hardened flank, enter the contact "
                "strength."),
          "", "HB", 50, 800, step=5, life_models=("agma",)),
    Field("contact_strength_mpa", "life", later("Contact strength"),
          later("The contact stress that 99 % of flanks survive for 10⁷ cycles."),
          "S_c", "MPa", 10, 5000, step=10, required=True, life_models=("agma",)),
    Field("lambda", "life", later("Slope"),
          later("λ_M in Morrison's log N = ζ − λ_M·log K. Take it from rolling tests of your "
                "materials."),
          "λ_M", "", 0.5, 100, step=0.1, required=True, life_models=("morrison",)),
    Field("zeta", "life", later("Intercept"),
          later("ζ in Morrison's log N = ζ − λ_M·log K, for K in psi, as the tables print it."),
          "ζ", "", 1, 500, step=0.1, required=True, life_models=("morrison",)),
    Field("required_cycles", "life", later("Required life"),
          later("How many loadings one tooth must survive. Leave it empty for no verdict."),
          "", "cycles", 1, 1e15, step=1000, machines=(None,)),
    Field("required_hours", "life", later("Required time"),
          later("How long the drive must run. It needs a speed, and a rack needs a stroke too."),
          "", "h", 1e-3, 1e9, step=100, machines=(None,)),
)


ROOT = (
    Field("allowable_stress_mpa", "root", later("Allowable root stress"),
          later("The greatest principal stress that the tooth's root may see, for your material "
                "and life. It is used in place of the material's, with no further safety factor."),
          "", "MPa", 1, 10_000, step=10),
    Field("allowable_stress_2_mpa", "root", later("Allowable for gear 2"),
          later("The allowable root stress of gear 2, if it differs from that of gear 1."),
          "", "MPa", 1, 10_000, step=10, needs=traits.involute),
    Field("pin_allowable_bending_mpa", "root", later("Allowable pin bending"),
          later("The allowable bending stress of a pin, for your material and life."),
          "", "MPa", 1, 10_000, step=10, needs=traits.rollers),
    Field("pin_allowable_shear_mpa", "root", later("Allowable pin shear"),
          later("The allowable shear stress of a pin, for your material and life."),
          "", "MPa", 1, 10_000, step=10, needs=traits.rollers),
    Field("key_allowable_pressure_mpa", "root", later("Allowable key pressure"),
          later("The allowable pressure between a key and the side of its keyway, for the weaker "
                "of their materials. Only a part with a keyway needs it."),
          "", "MPa", 1, 10_000, step=10),
)

SAFETY = (
    Field("least_pitting_factor", "safety", later("Against pitting"),
          later("The least safety factor on a material's contact pressure. Pitting grows slowly "
                "and can be seen, and the limits are for 1 % of failures."),
          "", "", 1, 10, step=0.05, usual=1.0),
    Field("least_fatigue_factor", "safety", later("Against breaking"),
          later("The least safety factor on a material's fatigue strength, in roots and pins. "
                "They break without warning, and drop the load."),
          "", "", 1, 10, step=0.05, usual=1.4),
    Field("least_yield_factor", "safety", later("Against yielding"),
          later("The least safety factor on a material's yield strength, at the greatest load."),
          "", "", 1, 10, step=0.05, usual=1.5),
    Field("least_static_factor", "safety", later("Needles at rest"),
          later("The least static rating of a needle bearing over its greatest force. NTN asks "
                "for 1.5, and for 3 with drawn cups or for precise running."),
          "", "", 1, 10, step=0.1, usual=1.5, needs=traits.rollers),
)

CONTACT = (
    Field("crown_radius_mm", "contact", later("Crown radius"),
          later("The radius along the face, of both members together. It keeps the load off the "
                "edges. It raises the pressure in the middle. Leave it empty for a straight face."),
          "", "mm", 0.1, 1e9, step=100),
    Field("tilt_mrad", "contact", later("Tilt"),
          later("The angle between the two members' axes, from a bent shaft or an error of "
                "assembly."),
          "θ", "mrad", -50, 50, step=0.1),
    Field("friction", "contact", later("Friction"),
          later("The coefficient of sliding friction. It draws the greatest stress toward the "
                "surface."),
          "μ", "", 0, 1, step=0.01),
    Field("torsion_limit_mpa", "contact", later("Torsion limit"),
          later("The fatigue limit of the flank's material in reversed torsion."),
          "t₋₁", "MPa", 1, 5000, step=10),
    Field("bending_limit_mpa", "contact", later("Bending limit"),
          later("The fatigue limit of the flank's material in reversed bending."),
          "f₋₁", "MPa", 1, 10_000, step=10),
    Field("kappa_mpa", "contact", later("Life coefficient"),
          later("κ in τ = t₋₁ + κ·N^(−λ). Fit it to torsion tests on the Contact tab."),
          "κ", "MPa", 1e-3, 1e15, step=100),
    Field("contact.lambda", "contact", later("Life exponent"),
          later("λ in τ = t₋₁ + κ·N^(−λ). Fit it to torsion tests on the Contact tab."),
          "λ", "", 0.001, 10, step=0.01),
    Field("tested_from_cycles", "contact", later("Tested from"),
          later("The shortest life in the tests behind κ and λ; 10,000 cycles if empty. A "
                "shorter life is flagged."),
          "", "cycles", 1, 1e15, step=1000),
    Field("tested_to_cycles", "contact", later("Tested to"),
          later("The longest life in the tests behind κ and λ; 10⁷ cycles if empty. A longer "
                "life is flagged."),
          "", "cycles", 1, 1e15, step=1000),
    Field("discs.radius_x_mm", "discs", later("Rolling radius"),
          later("The equivalent radius of two test discs in the direction of rolling. With a "
                "force, it makes the 3D contact solve this rig in place of the mesh."),
          "R_x", "mm", 0.01, 1e6),
    Field("discs.radius_y_mm", "discs", later("Radius across"),
          later("The discs' equivalent radius along their axes; a crown's curvature adds to it. "
                "Leave it empty for cylinders."),
          "R_y", "mm", 0.01, 1e12, step=10),
    Field("discs.force_n", "discs", later("Normal force"),
          later("The force that presses the discs together. The load factor does not apply."),
          "", "N", 1e-3, 1e9, step=100),
    Field("discs.face_width_mm", "discs", later("Width"),
          later("The width of the narrower disc. Left empty, it is the design's face width."),
          "", "mm", 0.1, 5000),
)
# fmt: on
