"""How far a loaded roller gives way: in the contact, in the tooth and in its pin.

A compliance is in mm/N. The formulas and their sources are in docs/loaded-mesh.md.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Carrier, Inputs, LoadCase, Material, Numbers
from rnp_core.geometry.nearest import CutOutline
from rnp_core.geometry.rolling import Rolling

PALMGREN_POWER = 0.9

_HELD_AT = 0.3  # of a wheel's root radius
_SECTIONS = 12
FEET = np.linspace(0, 1, _SECTIONS + 1)[:, None] ** 2  # as shares of the flank's end


@dataclass(frozen=True)
class Springs:
    """δ = contact·F^0.9 + beams·F, for each design.

    ``beams`` is that of the tooth and the pin, for a load at each of the sections of the flank.
    """

    contact: Array
    beams: Array

    @classmethod
    def of(cls, pair: Rolling, inputs: Inputs) -> Self:
        if (stiffness := inputs.assembly.contact_stiffness) is not None:
            return cls.linear(1 / stiffness + np.zeros_like(pair.pitch))
        case = inputs.load
        tooth = tooth_compliance(pair, case.materials[0], FEET * pair.contact_end)
        return cls(
            palmgren_coefficient(case) + np.zeros_like(pair.pitch),
            tooth / case.face_width + pin_compliance(inputs.carrier, case),
        )

    @classmethod
    def linear(cls, compliance: Array) -> Self:
        return cls.even(np.zeros_like(compliance), compliance)

    @classmethod
    def even(cls, contact: Array, beams: Array) -> Self:
        """The same wherever the load is."""
        return cls(contact, np.tile(beams, (_SECTIONS + 1, 1)))

    def take(self, designs: Array) -> Self:
        return type(self)(self.contact[designs], self.beams[:, designs])

    def indentation(self, force: Array, design: Array) -> Array:
        """Roughly: that of a load in the middle of the flank."""
        return self.contact[design] * force**PALMGREN_POWER + self.beams[-4, design] * force

    def force(self, indentation: Array, share: Array, design: Array) -> tuple[Array, Array]:
        """The force and its slope, at this ``share`` of the flank's end. Indentations are > 0."""
        if not self.contact.any():
            stiffness = 1 / self.beams[0, design]
            return stiffness * indentation, stiffness
        place = np.minimum(_SECTIONS * np.sqrt(share), _SECTIONS - 1e-9)
        section = place.astype(int)
        below, above = self.beams[section, design], self.beams[section + 1, design]
        beams, contact = below + (place - section) * (above - below), self.contact[design]
        # The contact's secant compliance hardly changes with the force, so two steps are enough.
        secant = contact * (indentation / contact) ** (1 - 1 / PALMGREN_POWER)
        force = indentation / (secant + beams)
        for _ in range(2):
            secant = contact * force ** (PALMGREN_POWER - 1)
            stiffness = 1 / (PALMGREN_POWER * secant + beams)
            force = force + stiffness * (indentation - (secant + beams) * force)
        return force, stiffness


def palmgren_coefficient(case: LoadCase) -> Array:
    """Of δ = 3.81·(η·F)^0.9/L^0.8, with η = 1/(π·E*)."""
    return 3.81 / (np.pi * case.contact_modulus) ** PALMGREN_POWER / case.face_width**0.8


def pin_compliance(carrier: Carrier, case: LoadCase) -> Array:
    """The mean deflection under the face, of a round beam on two simple supports."""
    face = case.face_width
    if carrier.is_one_piece:  # its pins are held along their whole length
        return 0 * face
    span = np.maximum(carrier.span, face + 2 * carrier.off_centre)
    lever = span / 4 - carrier.off_centre**2 / span  # the moment of a point load
    bending = lever**2 * span / 3 - lever * face**2 / 12 + face**3 / 120
    return _of_a_round_beam(carrier.pin_diameter, case.materials[1], bending, lever - face / 6)


def cantilever_compliance(diameter: Numbers, reach: Numbers, case: LoadCase) -> Array:
    """The same for a pin that is held at one end, ``reach`` from the middle of the face."""
    face = case.face_width
    bending = reach**3 / 3 + face**3 / 120
    return _of_a_round_beam(diameter, case.materials[1], bending, reach - face / 6)


def _of_a_round_beam(
    diameter: Numbers, material: Material, bending: Numbers, shear: Numbers
) -> Array:
    """From ∫ M² dx and ∫ V² dx under a unit load."""
    modulus, poisson_ratio = material
    inertia, area = np.pi * diameter**4 / 64, np.pi * diameter**2 / 4
    shear_modulus = modulus / (2 * (1 + poisson_ratio))
    cowper = 6 * (1 + poisson_ratio) / (7 + 6 * poisson_ratio)
    return bending / (modulus * inertia) + shear / (cowper * shear_modulus * area)


def tooth_compliance(pair: Rolling, material: Material, s: Array) -> Array:
    """For a face 1 mm wide, loaded at each s in turn. These rise from 0, along the first axis.

    The tooth is a beam in plane stress, whose sections are at the same s, on an elastic rim.
    """
    outline, (modulus, poisson_ratio) = CutOutline.of(pair), material

    def upright(radius: Array) -> Array:
        """The half thickness, and the height along the tooth's centre line."""
        point = pair.contact(s, radius)
        up, across = outline.on_cam(pair.height(point), pair.pitch / 2 - pair.width(point, s))
        return across + 1j * up

    flank = upright(pair.cutter_radius)
    inward = (flank - upright(0 * pair.pitch)) / pair.cutter_radius
    across, along = -inward.real, -inward.imag  # of a unit load
    height = flank.imag - flank.imag[0]
    thickness = np.maximum(2 * flank.real, 1e-3 * pair.pitch)
    moment = across * height - along * flank.real  # at the root; at a height y, less across·y

    middles, rises = (height[1:] + height[:-1]) / 2, np.maximum(np.diff(height, axis=0), 0)
    widths = (thickness[1:] + thickness[:-1]) / 2

    def up_to_the_load(integrand: Array) -> Array:
        return np.concatenate([np.zeros_like(rises[:1]), np.cumsum(integrand * rises, axis=0)])

    first, second, third = (up_to_the_load(12 * middles**n / widths**3) for n in range(3))
    bending = moment**2 * first - 2 * moment * across * second + across**2 * third
    shear = 2.4 * (1 + poisson_ratio) * across**2 * up_to_the_load(1 / widths)
    rim = _rim_compliance(pair, moment * height / thickness[0] ** 2, across, along)
    # The flared foot of a tooth does not carry over its whole width, so it gives more than a beam.
    return np.maximum(1.07 * bending + 1.43 * shear + rim, 0.02) / modulus


def _rim_compliance(pair: Rolling, leverage: Array, across: Array, along: Array) -> Array:
    """Times E. ``leverage`` is the root's moment times the load's height, over its thickness².

    The rim tilts and shifts, as in Weber's formula for a half-plane. All factors here and above are
    fitted to our finite elements: they change with the rim's curvature and with where it is held.
    """
    curvature = pair.cam_curvature / (1 + pair.cam_curvature * pair.root_height)
    height = pair.tip_height - pair.root_height
    depth = np.log(held_depth(pair.pitch, pair.module, height, curvature) / pair.pitch)
    bend = np.clip(pair.pitch * curvature, 0, 1.2)
    tilt = (3.57 * leverage - 1.83 * along * height / pair.pitch) * across
    return tilt + (0.70 + 1.23 * bend) * across**2 + (0.50 + 0.72 * depth) * along**2


def held_depth(
    pitch: Numbers, module: Numbers, tooth_height: Numbers, root_curvature: Numbers
) -> Numbers:
    """How far behind its roots a solid part counts as rigid, mm. A wheel's curvature is > 0."""
    room = np.where(root_curvature > 0, (1 - _HELD_AT) / np.maximum(root_curvature, 1e-99), pitch)
    return np.minimum(room, np.maximum(2 * np.pi * module, 2 * tooth_height))
