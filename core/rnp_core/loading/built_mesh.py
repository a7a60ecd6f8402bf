"""The parts as they are built: which rollers can touch, and their gaps at a lag of the pinion.

The pinion's mate is held at its ideal position, and the pinion lags by u along its pitch circle.
Lengths are in mm.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs
from rnp_core.geometry.nearest import CutOutline, Nearest
from rnp_core.geometry.rolling import Rolling
from rnp_core.loading.springs import Springs


@dataclass(frozen=True)
class BuiltMesh:
    """Designs as they are built. Roller 0 has the pitch error, here along the pitch curve.

    A roller can touch the cam within ``reach`` of the root, as a travel. The rollers on the idle
    flank only move away from it, and stay ``idle_room`` clear of the working one; that is 0 where
    the errors can make the mesh bind.
    """

    outline: CutOutline
    springs: Springs
    pitch: Array
    clearance: Array
    flank_end: Array
    mounting_error: Array
    pitch_error: Array
    rollers: Array
    rollers_lag: Array  # whether they are on the pinion
    reach: Array
    idle_room: Array

    @classmethod
    def of(cls, pair: Rolling, inputs: Inputs) -> Self:
        zero, assembly = np.zeros_like(pair.pitch), inputs.assembly
        mounting, pitch_error = assembly.mounting_error, assembly.pitch_error
        rollers_lag = pair.rollers < pair.cam_teeth
        clear = pair.tip_height + pair.roller_radius + np.abs(mounting)
        play = 3 * (pair.clearance + np.abs(mounting)) * rollers_lag + np.abs(pitch_error)
        ends = np.array([pair.pitch / 2, pair.contact_end])
        width = pair.width(pair.contact(ends, zero), ends).min(axis=0)
        can_bind = np.abs(mounting) + np.abs(pitch_error) > pair.least_gap
        return cls(
            CutOutline.of(pair),
            Springs.of(pair, inputs),
            pair.pitch,
            pair.clearance,
            pair.contact_end,
            mounting + zero,
            pitch_error / (1 + (pair.offset + pair.relief) * pair.roller_curvature),
            pair.rollers,
            rollers_lag,
            np.minimum(pair.travel_at_height(clear) + np.minimum(play, pair.pitch), pair.apex),
            np.where(can_bind, 0, width - 2 * pair.clearance),
        )

    def take(self, designs: Array) -> Self:
        arrays = {
            name: each[designs] for name, each in vars(self).items() if isinstance(each, np.ndarray)
        }
        outline, springs = self.outline.take(designs), self.springs.take(designs)
        return replace(self, outline=outline, springs=springs, **arrays)


def rollers_in_reach(
    mesh: BuiltMesh, design: Array, travel: Array, direction: Array, idle_up_to: Array
) -> tuple[Array, Array, Array]:
    """For each such roller: its state, its ideal travel, and how far it is from there.

    Those on the idle flank are left out, up to that travel.
    """
    pitch, reach, rollers = mesh.pitch[design], mesh.reach[design], mesh.rollers[design]
    first = np.ceil((-reach - travel) / pitch)
    counts = np.minimum(np.floor((reach - travel) / pitch) - first + 1, rollers).astype(int)
    state = np.repeat(np.arange(len(travel)), counts)
    number = np.arange(len(state)) + (first - np.cumsum(counts) + counts)[state]
    ideal = travel[state] + number * pitch[state]
    idle_up_to, behind = idle_up_to[state], -direction[state] * ideal
    near = np.flatnonzero((behind < pitch[state] / 2) | (behind > idle_up_to))
    state, ideal, number = state[near], ideal[near], number[near]
    if not mesh.pitch_error.any():
        return state, ideal, np.zeros(len(state))
    is_marked = np.fmod(number, rollers[state]) == 0
    return state, ideal, np.where(is_marked, mesh.pitch_error[design[state]], 0)


class Gaps(NamedTuple):
    """``lever`` is ∂δ/∂u, ``lever_rate`` ∂²δ/∂u², and ``speed`` the centre's own for a unit lag."""

    nearest: Nearest
    centre: Array
    lever: Array
    lever_rate: Array
    speed: Array


def gaps_at(
    mesh: BuiltMesh, design: Array, ideal: Array, misplaced: Array, lag: Array, feet: Array
) -> Gaps:
    outline, rollers_lag = mesh.outline.take(design), mesh.rollers_lag[design]
    side, error = outline.mechanism.side, mesh.mounting_error[design]
    of_rollers = side * lag * rollers_lag
    x, y = outline.real_roller(ideal + misplaced - of_rollers)
    nearest = outline.nearest(x + error, y, ideal + side * lag - of_rollers, feet)
    # Seen from the cam, the roller's centre turns about the pinion's, at the end of this arm.
    k = np.where(rollers_lag, outline.roller_curvature, outline.cam_curvature)
    arm_x, arm_y = 1 + k * np.where(rollers_lag, x, x + error), k * y
    normal_x, normal_y = nearest.normal.real, nearest.normal.imag
    outward = normal_x * arm_x + normal_y * arm_y
    return Gaps(
        nearest,
        x + error + 1j * y,
        lever=side * (normal_x * arm_y - normal_y * arm_x),
        lever_rate=-outward * (k + nearest.bend * outward),
        speed=np.sqrt(arm_x * arm_x + arm_y * arm_y),
    )
