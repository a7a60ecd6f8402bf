"""Seeded random designs, and designs with every feature."""

from contextlib import suppress
from functools import cache

import numpy as np

from rnp_core import Design, DesignError, analyze, load_example
from rnp_core.design.fields import FIELDS

EXAMPLES = {
    "rrp": "sluice-gate",
    "crp": "linear-drive-crp",
    "rpg": "turntable-rpg",
    "rrg": "roller-ring-rrg",
    "crg1": "ring-gear-crg1",
    "crg2": "ring-gear-crg2",
}
MECHANISMS = list(EXAMPLES)  # those with rollers
EXAMPLES |= {"spur": "planet-spur", "cycloid": "reducer-steel"}
ALL_MECHANISMS = list(EXAMPLES)
SM45C = {
    "torsion_limit_mpa": 311,
    "bending_limit_mpa": 442,
    "kappa_mpa": 11_928,
    "contact.lambda": 0.4656,
}
STRONG = {
    "allowable_stress_mpa": 300,
    "pin_allowable_bending_mpa": 300,
    "pin_allowable_shear_mpa": 200,
    # Rollers so hard that they never govern, on a stroke that their life needs.
    "roller_material.treatment": "case_hardened",
    "roller_material.contact_limit_mpa": 4000,
    "stroke_mm": 2000,
}
AWKWARD_NAME = '수문 "A" \'B\' \\P %%c ^J <&> 😀\n") (command "_.ERASE") ;| \n0\nEOF'


def named(design):
    return Design(design.mechanism, design.given, AWKWARD_NAME)


def example(mechanism, **changes):
    return load_example(EXAMPLES[mechanism]).changed(changes)


def weak_gate():
    """It meets its life by the papers' method, but its root, pins and crowned flank all fail."""
    weak = {"allowable_stress_mpa": 50, "pin_allowable_bending_mpa": 20, "crown_radius_mm": 2500}
    return example("rrp", **weak)


def gears(teeth_1, teeth_2, shift_1=0, shift_2=0, **others):
    given = {"module_mm": 4, "face_width_mm": 30, "torque_nm": 100, "teeth_1": teeth_1}
    given |= {"teeth_2": teeth_2, "profile_shift_1": shift_1, "profile_shift_2": shift_2}
    return Design("spur", given | others)


def finding(design, code):
    (found,) = [each for each in analyze(design).findings if each.code == code]
    return found


def codes(design):
    return [finding.code for finding in analyze(design).findings]


def random_design(mechanism, rng):
    """Anything that is allowed, from ordinary to absurd; about a third of them work."""
    if mechanism == "spur":
        return _random_gears(rng)
    if mechanism == "cycloid":
        return _random_reducer(rng)
    pinion = int(rng.choice([rng.integers(3, 15), rng.integers(8, 50)]))
    wheel = pinion + int(rng.choice([1, 2, rng.integers(1, 3 * pinion)]))
    rollers_on_wheel = mechanism == "rrg" or (mechanism == "rpg" and rng.random() < 0.5)
    counts = {"rrp": {"cam_teeth": pinion}, "crp": {"rollers": pinion}}.get(mechanism) or (
        {"rollers": wheel, "cam_teeth": pinion}
        if rollers_on_wheel
        else {"rollers": pinion, "cam_teeth": wheel}
    )
    half_turn, module = counts.get("rollers", 8) / 2, float(np.exp(rng.uniform(0, 3)))
    shifts = [0, rng.uniform(0, 0.1), *rng.uniform(0, 0.8, 2), rng.uniform(0, 0.98 * half_turn)]
    ratios = [*rng.uniform(0.95, 1.6, 2), rng.uniform(1, 3), 2, half_turn]
    given = {
        "module_mm": module,
        "profile_shift": rng.choice(shifts),
        "addendum_factor": rng.choice(ratios),
        "roller_coefficient": rng.uniform(0.3, rng.choice([2, 2, 3.4])),
        "face_width_mm": 3 * module,
        "clearance_mm": rng.choice([0, 0.02 * module]),
        "tip_rounding_mm": rng.choice([0, 0, rng.uniform(0, 0.3) * module]),
        "torque_nm": module**3,
    }
    return Design(mechanism, counts | given)


def _random_reducer(rng):
    ratio, circle = int(rng.integers(3, rng.choice([15, 60]))), float(np.exp(rng.uniform(3.5, 6)))
    module, clearance = circle / (ratio + 1), rng.choice([0, circle / 2000])
    given = {
        "ratio": ratio,
        "pin_circle_mm": circle,
        "eccentricity_mm": rng.uniform(0.1, 0.6) * module,
        "roller_diameter_mm": rng.uniform(0.3, rng.choice([1.5, 3.4])) * module,
        "face_width_mm": circle / 8,
        "discs": int(rng.integers(1, 3)),
        "clearance_mm": clearance,
        "pin_circle_relief_mm": rng.choice([0, rng.uniform(-1, 1) * clearance]),
        "output_pins": int(rng.integers(3, 13)),
        "torque_nm": (circle / 30) ** 3,
    }
    return Design("cycloid", given)


def reducer(**changes):
    """A small one, as its builders would write it down."""
    given = {"ratio": 15, "pin_circle_mm": 80, "roller_diameter_mm": 6, "eccentricity_mm": 1.5}
    given |= {"face_width_mm": 8, "discs": 2, "clearance_mm": 0.05, "output_pins": 6}
    return Design("cycloid", given | {"torque_nm": 20, "speed_rpm": 1500}).changed(changes)


def _random_gears(rng):
    module = float(np.exp(rng.uniform(0, 3)))
    given = {"module_mm": module, "face_width_mm": 8 * module, "torque_nm": module**3}
    for gear in (1, 2):
        given[f"teeth_{gear}"] = int(rng.choice([rng.integers(6, 20), rng.integers(15, 120)]))
        given[f"profile_shift_{gear}"] = rng.choice(
            [*rng.uniform(-0.3, 0.7, 3), rng.uniform(-1.5, 3)]
        )
    design = Design("spur", given | {"pressure_angle_deg": rng.choice([20, rng.uniform(14, 28)])})
    spread = rng.choice([0, 0, rng.uniform(-0.05, 0.4)]) * module
    cutter = rng.uniform(0.3, 1) * design.values["cutter_tip_radius"]
    distance = design.values["centre_distance_mm"] + spread if spread else None
    if design.values["teeth_2"] % 3 == 0:
        design = design.changed({"tooth_thinning_mm": 0.03 * module, "tip_shortening": "standard"})
    return design.changed({"centre_distance_mm": distance, "cutter_tip_radius": cutter})


def wild_design(mechanism, rng):
    """A design with a few values taken from anywhere in their allowed ranges, ends included."""
    design = random_design(mechanism, rng) if rng.random() < 0.3 else example(mechanism)
    if rng.random() < 0.2:
        design = design.changed({"model": "morrison", "lambda": 9.0, "zeta": 40.0})
    fields = [field for field in FIELDS.values() if field.is_number and field.matters(design.kind)]
    shaping = [field for field in fields if field.table == "geometry"]
    for field in [*rng.choice(shaping, rng.integers(3)), *rng.choice(fields, rng.integers(1, 8))]:
        with suppress(DesignError):
            design = design.changed({field.key: wild_value(field, rng)})
    return design


def wild_value(field, rng):
    anywhere = np.exp(rng.uniform(np.log(max(field.low, 1e-9)), np.log(field.high), 3))
    value = float(rng.choice([field.low, field.high, *anywhere]))
    return round(value) if field.kind == "whole" else value


@cache
def random_analyses(mechanism, working, count=12):
    rng = np.random.default_rng([ALL_MECHANISMS.index(mechanism), working])
    found = []
    while len(found) < count:
        analysis = analyze(random_design(mechanism, rng))
        if analysis.works == working:
            found.append(analysis)
    return found


def _hub(table, bore, circle):
    return {
        f"{table}.bore_diameter_mm": bore,
        f"{table}.keyway_width_mm": bore / 4,
        f"{table}.keyway_depth_mm": bore / 10,
        **_bolts(table, circle, bore / 4),
    }


def _bolts(table, circle, hole):
    return {
        f"{table}.bolt_circle_mm": circle,
        f"{table}.bolt_holes": 6,
        f"{table}.bolt_hole_diameter_mm": hole,
    }


def whole_parts(mechanism):
    """A design that works, with clearance, rounded tips and every feature that it can have."""
    if mechanism == "spur":
        return example("spur").changed({**_hub("blank_1", 40, 120), **_hub("blank_2", 30, 60)})
    if mechanism == "cycloid":
        sleeves = {"carrier.pin_diameter_mm": 4, "output_core_mm": 10, "output_bore_mm": 30}
        return example("cycloid").changed(sleeves | _bolts("carrier", 150, 6))
    ring = {"blank.rim_diameter_mm": 210, **_bolts("blank", 190, 9), **_hub("carrier", 16, 28)}
    features = {
        "rrp": {**_hub("blank", 40, 80), "carrier.bar_rollers": 9, "carrier.bar_height_mm": 50},
        "crp": {
            "blank.rack_teeth": 12,
            "blank.rack_height_mm": 35,
            "blank.mounting_holes": 4,
            "blank.mounting_hole_diameter_mm": 9,
            **_hub("carrier", 30, 65),
        },
        "rpg": {**_hub("blank", 40, 90), **_hub("carrier", 16, 28)},
        "rrg": {**_hub("blank", 16, 30), **_bolts("carrier", 170, 9)},
    }.get(mechanism, ring)
    shared = {"clearance_mm": 0.05, "tip_rounding_mm": 0.4, "carrier.pin_diameter_mm": 6}
    return example(mechanism).changed(features | shared)
