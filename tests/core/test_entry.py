"""Units and arithmetic in a box. The factors are those of NIST's Special Publication 811."""

import numpy as np
import pytest

from rnp_core import DesignError, preferences
from rnp_core.design.entry import read_entry
from rnp_core.design.fields import FIELDS
from rnp_core.units import quantity, shown_unit

INCH = preferences.Preferences(units="inch")


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("force_n", "24.5 kN", 24_500),
        ("force_n", "24,5kN / 2", 12_250),
        ("force_n", "2 tf", 19_613.3),
        ("force_n", "1000 lbf", 4448.222),
        ("face_width_mm", "1/2 in", 12.7),
        ("face_width_mm", '1 1/2"', 38.1),
        ("face_width_mm", "1½ in", 38.1),
        ("face_width_mm", "25.4/2", 12.7),
        ("face_width_mm", "1 in + 2 mm", 27.4),
        ("face_width_mm", "10 + 2 mm", 12),
        ("face_width_mm", "2 × (3 + 4)", 14),
        ("face_width_mm", "２０ ㎜", 20),
        ("mounting_error_mm", "−20 µm", -0.02),
        ("mounting_error_mm", "-2^2 um", -0.004),
        ("module_mm", "16/π", 5.092958),
        ("module_mm", "8 DP", 3.175),
        ("torque_nm", "100 lbf·ft", 135.5818),
        ("torque_nm", "100 in-lb", 11.29848),
        ("torque_nm", "2 kNm", 2000),
        ("torque_nm", "10 kgf*m", 98.0665),
        ("contact_strength_mpa", "180 ksi", 1241.056),
        ("contact_strength_mpa", "100 kgf/mm^2", 980.665),
        ("cam_material.elastic_modulus_gpa", "205000 N/mm²", 205),
        ("required_cycles", "3.62×10⁶", 3.62e6),
        ("required_hours", "90 min", 1.5),
        ("speed_rpm", "1500 1/min", 1500),
        ("travel_speed_m_min", "10 ft/min", 3.048),
        ("acceleration_m_s2", "0.5 g", 4.903325),
        ("mass_kg", "5 t", 5000),
        ("inertia_kg_m2", "100 lb·ft²", 4.214011),
        ("tilt_mrad", "0.1°", 1.745329),
        ("ratio", "29:1", 29),
        ("lift_mm", "9 ft 10 in", 2997.2),
        ("lift_mm", "2' 6 1/2\"", 774.7),
        ("face_width_mm", "12.7/2 in", 161.29),
        ("roller_diameter_mm", "Ø30", 30),
        ("mass_kg", "5톤", 5000),
        ("years", "30 years", 30),
    ],
)
def test_units_and_arithmetic(key, text, value):
    assert read_entry(text, FIELDS[key]) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("force_n", "5 kg", "“kg” is the wrong kind of unit for “Tangential force”"),
        ("face_width_mm", "3 furlong", "“furlong” is not a known unit"),
        ("profile_shift", "0.2 mm", "takes no unit, so leave out “mm”"),
        ("face_width_mm", "50 + 1 in", "give every part of the sum its unit"),
        ("face_width_mm", "1-1/2 in", "type 1 1/2 or 1 - 1/2"),
        ("force_n", "1,250 kN", "type 1250 or 1.25"),
        ("lift_mm", "9 ft-10 in", "type 9 ft + 10 in or"),
        ("face_width_mm", '2.1/2"', "type 2 1/2 or 2.1 / 2"),
        ("module_mm", "8/16 DP", "could mean two things"),
        ("torque_nm", "500 mN", "“mN”"),
        *(
            ("face_width_mm", text, "Allowed: a number")
            for text in ("1/0", "9^9^9", "(-1)^0.5", "2 3", "2(3)", "()", "1 in 2 mm", "len(1)")
        ),
    ],
)
def test_what_is_unclear_is_refused_by_name(key, text, words):
    with pytest.raises(DesignError) as refusal:
        read_entry(text, FIELDS[key])
    assert words in str(refusal.value)


def test_no_text_gives_a_traceback():
    pieces, rng = [*"0123456789+-*/^().,  e²½", "pi", "in", "kN", "DP"], np.random.default_rng(1)
    read = 0
    for _ in range(3000):
        try:
            value = read_entry("".join(rng.choice(pieces, rng.integers(1, 7))), FIELDS["module_mm"])
        except DesignError:
            continue
        assert value is None or isinstance(value, float)
        read += 1
    assert read > 500


def test_in_inches_a_bare_number_is_in_inches():
    with preferences.using(INCH):
        assert read_entry("0.5", FIELDS["face_width_mm"]) == 12.7
        assert read_entry("12 mm", FIELDS["face_width_mm"]) == 12
        assert read_entry("8", FIELDS["module_mm"], as_pitch=True) == 3.175
        assert read_entry("8 mm", FIELDS["module_mm"], as_pitch=True) == 8
        with pytest.raises(DesignError, match=r"is 100 in; it must be .* to 19.685 in"):
            FIELDS["module_mm"].checked(2540)


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (25.4, "mm", "1 in"),
        (25.4, "µm", "0.001 in"),
        (44_482.22, "N", "10000 lbf"),
        (0.1129848, "N·m", "1 lbf·in"),
        (6.894757, "MPa", "1 ksi"),
        (206.8427, "GPa", "30000 ksi"),
        (0.7456999, "kW", "1 hp"),
        (175.1268, "N/µm", "1 lbf/µin"),
        (1.751268, "MPa·m/s", "50000 psi·ft/min"),
        (1, "1/mm", "25.4 1/in"),
    ],
)
def test_what_is_shown_in_inches(value, unit, text):
    with preferences.using(INCH):
        assert quantity(value, unit) == text


def test_what_a_box_shows_can_be_typed_back_with_its_unit():
    for field in {each.unit: each for each in FIELDS.values() if each.unit}.values():
        with preferences.using(INCH):
            name, size, _ = shown_unit(field.unit)
        assert read_entry(f"3 {name}", field) == pytest.approx(3 * size)
