"""A design's values as the small typed records that the physics takes.

String keys belong to the file and the form; they end here. Lengths are in mm, forces in N,
stresses in MPa and angles in rad.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from rnp_core.design import links, reducer
from rnp_core.design.duty import STEADY, Duty
from rnp_core.design.fields import FIELDS
from rnp_core.design.mechanisms import BLANK_TABLES, Mechanism

Numbers = Any  # a float; or in a study, an array with one for each design


class Material(NamedTuple):
    modulus: Numbers
    poisson_ratio: Numbers


class Strength(NamedTuple):
    """The material of one ``table``. What is None has not been entered."""

    table: str
    treatment: str | None
    contact_limit: float | None
    root_limit: float | None
    yield_strength: float | None
    tensile_strength: float | None

    @property
    def is_known(self) -> bool:
        return any((self.contact_limit, self.root_limit, self.yield_strength))


class LeastFactors(NamedTuple):
    """The safety factors that a material's strengths, and a needle bearing's C₀, must leave."""

    pitting: float
    fatigue: float
    yielding: float
    static: float


class Support(NamedTuple):
    """What a roller turns on: the needles' C and C₀, or the bush's p and p·v in MPa·m/s."""

    kind: str
    dynamic_rating: float | None
    static_rating: float | None
    pressure: float | None
    pressure_speed: float | None


@dataclass(frozen=True)
class LoadCase:
    """The tangential ``force`` without the load ``factor``, and the face that carries it."""

    force: Numbers
    factor: Numbers
    face_width: Numbers
    materials: tuple[Material, Material]

    @property
    def design_force(self) -> Numbers:
        return self.factor * self.force

    @cached_property
    def contact_modulus(self) -> Numbers:
        """E*, of the two materials together."""
        return 1 / sum((1 - each.poisson_ratio**2) / each.modulus for each in self.materials)

    @cached_property
    def elastic_coefficient(self) -> Numbers:
        """C_p, √MPa."""
        return np.sqrt(self.contact_modulus / np.pi)


class LifeData(NamedTuple):
    """AGMA's ``strength``, which may follow from a ``hardness``; or Morrison's two constants."""

    model: str
    hardness: Numbers | None
    strength: Numbers | None
    slope: Numbers | None
    intercept: Numbers | None


class Service(NamedTuple):
    """Cycles are those of a cam tooth, or of the smaller gear's."""

    required_cycles: Numbers | None
    cycles_per_hour: Numbers | None


class Face(NamedTuple):
    """``crown_radius`` is infinite on a straight face."""

    crown_radius: float
    tilt: float
    friction: float

    @property
    def is_plain(self) -> bool:
        """Whether it is the straight, untilted face of the papers."""
        return self.crown_radius == np.inf and not self.tilt


class Rig(NamedTuple):
    """Two test discs. What is None has not been entered."""

    radius_x: float | None
    radius_y: float | None
    force: float | None
    face_width: float | None


class FatigueData(NamedTuple):
    """t₋₁, f₋₁, κ and λ, and the lives that their tests covered."""

    torsion_limit: float | None
    bending_limit: float | None
    kappa: float | None
    exponent: float | None
    tested_from: float | None
    tested_to: float | None


class Keyway(NamedTuple):
    width: Numbers
    depth: Numbers
    angle: Numbers


class Bolts(NamedTuple):
    """``circle`` and ``hole`` are diameters."""

    circle: Numbers
    number: Numbers
    hole: Numbers


class Hub(NamedTuple):
    """A feature that is given only in part is None. ``bore`` is a diameter."""

    bore: Numbers | None
    keyway: Keyway | None
    bolts: Bolts | None


class Carrier(NamedTuple):
    """``span`` is between the two side plates, and ``thickness`` that of each.

    The middle of the loaded face is ``off_centre`` from the middle of the span.
    """

    pin_diameter: Numbers
    span: Numbers
    thickness: Numbers
    off_centre: Numbers = 0.0
    is_one_piece: bool = False


class OutputPins(NamedTuple):
    """``diameter`` is over any sleeve, and ``core`` inside it. ``circle`` is a diameter, and so is
    what the ``clearance`` adds to a ``hole``. ``gap`` is from a flange to the nearest disc."""

    number: Numbers
    diameter: Numbers
    core: Numbers
    hole: Numbers
    circle: Numbers
    clearance: Numbers
    gap: Numbers
    is_held_at_both_ends: bool


class Reducer(NamedTuple):
    """``share`` is the more loaded disc's. ``output`` is None until its pins are entered."""

    ratio: Numbers
    eccentricity: Numbers
    discs: Numbers
    share: Numbers
    output: OutputPins | None


class Assembly(NamedTuple):
    """``contact_stiffness``, in N/mm, stands in for the compliance of contact, tooth and pin."""

    mounting_error: Numbers
    pitch_error: Numbers
    contact_stiffness: Numbers | None


class Allowed(NamedTuple):
    """An allowable stress, None until it is entered under ``key``."""

    stress: float | None
    key: str

    @property
    def missing(self) -> tuple[str, ...]:
        return () if self.stress else (self.key,)

    def safety_factor(self, stress: float) -> float | None:
        return self.stress / stress if self.stress and stress > 0 else None


_LEAST_LOAD_RATIO = 1e-6  # with no load at all, a mesh with backlash has no one position
ERROR_KEYS = ("mounting_error_mm", "pitch_error_mm")
FATIGUE_KEYS = ("torsion_limit_mpa", "bending_limit_mpa", "kappa_mpa", "contact.lambda")


@dataclass(frozen=True, eq=False)
class Inputs:
    mechanism: Mechanism
    values: links.Values

    @cached_property
    def load(self) -> LoadCase:
        values = self.values
        first, second = (
            Material(
                1000 * values[f"{table}.elastic_modulus_gpa"], values[f"{table}.poisson_ratio"]
            )
            for table in self.mechanism.material_tables
        )
        return LoadCase(
            values["force_n"], values["load_factor"], values["face_width_mm"], (first, second)
        )

    def material(self, part: str) -> Material:
        return self.load.materials[self.mechanism.parts.index(part)]

    def strength(self, part: str) -> Strength:
        """The ``part`` may also be a check's. What is no part of the first is of the second."""
        is_first = part in (self.mechanism.parts[0], "output_hole")
        table = self.mechanism.material_tables[0 if is_first else 1]
        keys = ("treatment", "contact_limit_mpa", "root_limit_mpa", "yield_mpa", "tensile_mpa")
        return Strength(table, *(self.values.get(f"{table}.{key}") for key in keys))

    @property
    def has_strengths(self) -> bool:
        """Whether a material has more than its elasticity."""
        return any(self.strength(part).is_known for part in self.mechanism.parts)

    @property
    def flank_factor(self) -> Numbers:
        return self._or_usual("flank_factor")

    @property
    def least_factors(self) -> LeastFactors:
        names = ("pitting", "fatigue", "yield", "static")
        return LeastFactors(*(self._or_usual(f"least_{name}_factor") for name in names))

    @property
    def support(self) -> Support:
        return self._support("")

    @property
    def output_support(self) -> Support:
        return self._support("output.")

    def _support(self, prefix: str) -> Support:
        keys = ("bearing_dynamic_n", "bearing_static_n", "bush_pressure_mpa", "bush_pv_mpa_m_s")
        ratings = (self.values.get(prefix + key) for key in keys)
        return Support(self._or_usual(f"{prefix}support"), *ratings)

    @cached_property
    def reducer(self) -> Reducer:
        """Of a mechanism that is one."""
        values, output = self.values, None
        eccentricity, discs = values["eccentricity_mm"], values["discs"]
        if "output_pins" in values:
            pin, clearance = values["output_pin_diameter_mm"], self._or_usual("output_clearance_mm")
            beside_discs = np.maximum(self.carrier.span - self.stack_width, 0) / 2
            output = OutputPins(
                values["output_pins"],
                pin,
                values.get("output_core_mm", pin),
                pin + 2 * eccentricity + clearance,
                values["output_circle_mm"],
                clearance,
                values.get("output_gap_mm", beside_discs),
                values.get("output_held_at") == "both_ends",
            )
        return Reducer(values["ratio"], eccentricity, discs, reducer.disc_share(values), output)

    @property
    def stack_width(self) -> Numbers:
        """The face width, or that of a reducer's discs together."""
        return self.values.get("discs", 1) * self.load.face_width

    @property
    def pinion_speed(self) -> Numbers | None:
        """Relative to the line of centres, rpm."""
        return links.pinion_speed(self.mechanism, self.values)

    @property
    def duty(self) -> Duty:
        return self.values.get("duty", STEADY)

    def under(self, load_ratio: float) -> "Inputs":
        """At this share of the nominal load."""
        force = max(load_ratio, _LEAST_LOAD_RATIO) * self.values["force_n"]
        return (
            self if load_ratio == 1 else Inputs(self.mechanism, {**self.values, "force_n": force})
        )

    def lacking(self, *keys: str) -> tuple[str, ...]:
        return tuple(key for key in keys if key not in self.values)

    @property
    def life(self) -> LifeData | None:
        keys = ("hardness_hb", "contact_strength_mpa", "lambda", "zeta")
        model = self.values.get("model")
        return LifeData(model, *map(self.values.get, keys)) if model else None

    @property
    def service(self) -> Service:
        per_hour = links.cycles_per_hour(self.mechanism, self.values)
        return Service(self.values.get("required_cycles"), per_hour)

    @property
    def keys_for_required_life(self) -> tuple[str, ...]:
        """What is still to be entered before there is a required number of cycles."""
        if "required_cycles" in self.values:
            return ()
        if "required_hours" not in self.values:
            return ("required_cycles",)
        return ("stroke_mm",) if "speed_rpm" in self.values else ("speed_rpm",)

    @property
    def face(self) -> Face:
        given = self.values.get
        return Face(
            given("crown_radius_mm", np.inf), given("tilt_mrad", 0.0) / 1000, given("friction", 0.0)
        )

    @property
    def rig(self) -> Rig | None:
        keys = ("radius_x_mm", "radius_y_mm", "force_n", "face_width_mm")
        rig = Rig(*(self.values.get(f"discs.{key}") for key in keys))
        return rig if any(rig) else None

    @property
    def fatigue(self) -> FatigueData:
        keys = (*FATIGUE_KEYS, "tested_from_cycles", "tested_to_cycles")
        return FatigueData(*map(self.values.get, keys))

    @property
    def missing_fatigue_keys(self) -> tuple[str, ...]:
        return self.lacking(*FATIGUE_KEYS)

    def hub(self, part: str) -> Hub:
        def given(*keys: str) -> list[Any] | None:
            found = [self.values.get(f"{BLANK_TABLES[part]}.{key}") for key in keys]
            return None if any(value is None for value in found) else found

        bore, keyway = given("bore_diameter_mm"), given("keyway_width_mm", "keyway_depth_mm")
        (angle,) = given("keyway_angle_deg") or [0.0]
        bolts = given("bolt_circle_mm", "bolt_holes", "bolt_hole_diameter_mm")
        return Hub(
            bore[0] if bore else None,
            Keyway(keyway[0], keyway[1], np.radians(angle)) if bore and keyway else None,
            Bolts(*bolts) if bolts else None,
        )

    @property
    def carrier(self) -> Carrier:
        given, width = self.values.get, self.load.face_width
        return Carrier(
            given("carrier.pin_diameter_mm", self.values["roller_diameter_mm"]),
            given("carrier.span_mm", self.stack_width),
            given("carrier.thickness_mm", width / 2),
            off_centre=(self.stack_width - width) / 2,
            is_one_piece=given("pin_seat") == "one_piece",
        )

    @property
    def has_own_plates(self) -> bool:
        """Whether a size of the carrier's side plates has been entered."""
        sizes = ("thickness", "bar_height", "outside_diameter", "inside_diameter", "bore_diameter")
        return any(f"carrier.{size}_mm" in self.values for size in sizes)

    @property
    def assembly(self) -> Assembly:
        given, stiffness = self.values.get, self.values.get("contact_stiffness_n_um")
        return Assembly(
            given("mounting_error_mm", 0.0),
            given("pitch_error_mm", 0.0),
            None if stiffness is None else 1000 * stiffness,
        )

    @property
    def without_errors(self) -> list["Inputs"]:
        """With each error of assembly left out, and last with both.

        A reducer's throw meets a ring that sits off centre from every side, so there the opposite
        mounting error comes first.
        """
        given = [key for key in ERROR_KEYS if np.any(self.values.get(key, 0))]
        others = [
            dict.fromkeys(keys, 0.0) for count in (1, 2) for keys in combinations(given, count)
        ]
        if self.mechanism.is_reducer and "mounting_error_mm" in given:
            others.insert(0, {"mounting_error_mm": -self.values["mounting_error_mm"]})
        return [Inputs(self.mechanism, {**self.values, **changes}) for changes in others]

    @property
    def friction_at_the_flank(self) -> Numbers | None:
        """μ of a fixed pin; for a roller that turns, its support's μ at the roller's own radius."""
        friction, pin = map(self.values.get, ("support_friction", "carrier.pin_diameter_mm"))
        if friction is None or self.support.kind == "fixed":
            return friction
        return pin and friction * pin / self.values["roller_diameter_mm"]

    @property
    def friction_in_the_holes(self) -> Numbers | None:
        """The same for a reducer's output pins."""
        kind, given = self.output_support.kind, self.values.get
        alike = given("support_friction") if kind == self.support.kind else None
        friction, core = given("output.support_friction", alike), given("output_core_mm")
        if friction is None or kind == "fixed":
            return friction
        return core and friction * core / self.values["output_pin_diameter_mm"]

    def allowed_in_root(self, part: str) -> Allowed:
        if part == "gear2" and "allowable_stress_2_mpa" in self.values:
            return self._allowed("allowable_stress_2_mpa")
        return self._allowed("allowable_stress_mpa")

    @property
    def allowed_in_pin_bending(self) -> Allowed:
        return self._allowed("pin_allowable_bending_mpa")

    @property
    def allowed_in_pin_shear(self) -> Allowed:
        return self._allowed("pin_allowable_shear_mpa")

    @property
    def allowed_on_key(self) -> Allowed:
        return self._allowed("key_allowable_pressure_mpa")

    def _allowed(self, key: str) -> Allowed:
        return Allowed(self.values.get(key), key)

    def _or_usual(self, key: str) -> Any:
        return self.values.get(key, FIELDS[key].usual)
