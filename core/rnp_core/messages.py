"""What the solvers have to say. They give an id and quantities; the sentences are all here."""

from enum import Enum
from typing import Any

from rnp_core.language import later, tr


class Say(Enum):
    ROOT_LIMITS = later(
        "Root stress: linear plane stress, with the load factor, under one tooth's load, on a "
        "solid part. A thin rim or hub raises it by ISO 6336-3's rim factor; holes are not "
        "modelled."
    )
    THIN_RIM = later(
        "The wall under the teeth is {wall:mm 3}; ISO 6336-3 asks for {least:mm 3}. The root fails "
        "whatever its stress."
    )
    BY_YIELD_ALONE = later("The material has no fatigue data, so only yielding is checked.")
    NO_SECTION = later(
        "The tooth has no 30° tangent, so it has no critical section. Only the finite elements "
        "rate it."
    )
    LOAD_BELOW_SECTION = later(
        "The worst load acts too near the 30° section for a nominal stress: rate it by finite "
        "elements."
    )
    SHARP_NOTCH = later(
        "The notch parameter q_s is {notch:3}, and ISO's Y_S holds from 1 to 8. So there is no "
        "σ_F0: rate the root by finite elements."
    )
    HIGH_CONTACT_RATIO = later(
        "The contact ratio is {ratio:3}, and ISO's σ_F0 is meant for up to 2.5."
    )
    MESH_TOO_THIN = later("The outline could not be meshed: it is too thin where it bends.")
    MESH_CROSSES = later("The outline could not be meshed: it touches or crosses itself.")
    MESH_TOO_FINE = later("The outline could not be meshed: its details are too fine.")
    ROOT_UNSETTLED = later(
        "The finite elements did not converge, so there is no root stress. Either the root has a "
        "sharp corner, where the stress has no bound, or the load is so near the root that no "
        "stress there stands apart from the contact's."
    )
    CONTACT_COVERS_TOOTH = later(
        "The contact is as wide as the tooth, so it has no root stress apart."
    )

    MESH_UNSETTLED = later(
        "The loaded mesh did not converge. The load or the preload may be far too large for these "
        "rollers."
    )
    LOADED_MESH_LIMITS = later(
        "Loaded mesh: shafts and bearings are rigid, which overstates a preload's force."
    )
    EQUAL_SHARING_LIMITS = later("The pairs of teeth in contact share the load equally.")
    LINE_CONTACT_LIMITS = later(
        "Ideal mesh, Hertz line contact: no crown, tilt or friction; all contacts equally stiff."
    )
    AGMA_LIMITS = later(
        "AGMA life: pitting of the teeth only, at 99 % survival, from gear-tooth data."
    )
    MORRISON_LIMITS = later(
        "Morrison life: pitting only, at 9 % sliding, which suits rollers that turn. Fixed pins "
        "slide fully and last less."
    )
    CONTACT_LIMITS = later(
        "3D contact: smooth, dry, elastic half-spaces, with full sliding at the friction given. No "
        "residual stress, roughness or change of hardness with depth."
    )
    EDGE_RATED_AT_PEAK = later(
        "The pressure reaches an edge, where its peak grows with the grid and pitting starts "
        "first. The figures are those at the peak inside the face."
    )
    EDGE_RATED_AT_MID_FACE = later(
        "The pressure reaches an edge, where its peak grows with the grid and pitting starts "
        "first. The figures are those at mid-face."
    )
    EDGE_RATED_AT_MID_CONTACT = later(
        "The pressure reaches an edge, where its peak grows with the grid and pitting starts "
        "first. The figures are those at the middle of the loaded length."
    )
    TILT_IN_THE_VERDICT = later(
        "The verdict rates a tilted edge by its heaviest slice, so its pressure is higher."
    )
    WIDE_CONTACT = later("The half-width is {share:2} of the radius: too wide for a half-space.")
    UNUSABLE_LIMITS = later(
        "The criterion needs a torsion limit from 0.5 to 1 times the bending limit."
    )
    NOT_A_HARD_METAL = later(
        "The torsion limit is {ratio:2} of the bending limit. The criterion is made for metals in "
        "which it is 0.58 to 0.8."
    )
    BEYOND_THE_TESTS = later(
        "The multiaxial life is extrapolated: its constants hold from {low:cycles} to "
        "{high:cycles}."
    )
    MISSING_CONSTANTS = later("A multiaxial life needs these in [contact]: {keys}.")
    HALF_A_RIG = later("The two-disc rig needs {key}; or clear all of [discs].")
    PRESSURE_UNSETTLED = later("The contact pressure did not converge.")
    CONTACT_NOT_FOUND = later("The extent of the contact could not be found.")

    FAILED_BELOW_LIMIT = later(
        "A specimen failed at {stress:MPa 6}, so the torsion limit must be below that."
    )
    TOO_FEW_FAILURES = later("A fit needs at least three failures, at two stresses or more.")
    FIT_UNSETTLED = later("The fit to these tests did not converge.")
    LIFE_DOES_NOT_FALL = later("In these tests the life does not fall as the stress rises.")


class Message:
    """It becomes a sentence only when it is shown, as ``str(message)``."""

    def __init__(self, said: Say, **quantities: Any) -> None:
        self.said, self.quantities = said, quantities

    def __str__(self) -> str:
        return tr(self.said.value, **self.quantities)
