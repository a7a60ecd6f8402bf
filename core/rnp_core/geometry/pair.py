"""What roller pairs and involute pairs have in common. Code that serves both knows only this.

Positions are in the frame of the mesh: the pitch point is the origin, the common tangent is X,
and the first part's material lies toward -Y. Points are complex numbers, in mm. ``travel`` is the
length rolled since a contact began.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol, Self

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs
from rnp_core.design.mechanisms import Mechanism
from rnp_core.geometry.blank import Rule
from rnp_core.geometry.dimensions import Geometry
from rnp_core.geometry.parts import Part
from rnp_core.geometry.teeth import Profile

THIN_TIP_MODULES = 0.2  # the usual rule of thumb for gear teeth


class Touch(Protocol):
    """The geometry of contacts. Each property is an array shaped like ``travel``."""

    @property
    def travel(self) -> Array: ...

    @property
    def cosine(self) -> Array:
        """Of the pressure angle: the share of a contact's force that drives."""

    @property
    def sine(self) -> Array:
        """Of the pressure angle: the share that pushes the parts apart."""

    @property
    def curvature(self) -> Array:
        """Of both surfaces together, 1/mm."""

    @property
    def flank_curvature(self) -> Array:
        """Of the first part alone, 1/mm; positive is convex."""

    @property
    def point(self) -> Array: ...

    @property
    def normal(self) -> Array:
        """The direction of the force on the first part."""

    @property
    def sliding(self) -> Array:
        """How far the surfaces slide for each mm rolled."""

    def on_part(self, part: str) -> tuple[Array, Array]:
        """The points and tangents on the rising side of a single design's first tooth."""


class Placement(NamedTuple):
    """A pitch curve's signed curvature, and the travel that its part's own frame is ahead by."""

    curvature: float
    lead: float = 0.0


class Pair(ABC):
    """Two parts in mesh. Every array runs over designs, on its last axis."""

    FAULTS: ClassVar[Mapping[str, Callable[[Any], Array]]]
    PEAKS_AT_JUMPS: ClassVar[bool] = False  # whether no force or stress has a maximum between them

    if TYPE_CHECKING:  # each kernel has these
        # fmt: off
        @property
        def mechanism(self) -> Mechanism: ...
        @property
        def module(self) -> Array: ...
        @property
        def pitch(self) -> Array: ...
        @property
        def pinion_radius(self) -> Array: ...
        @property
        def contact_ratio(self) -> Array: ...
        @property
        def contact_end(self) -> Array: ...  # the travel at which a contact ends
        @property
        def tip_thickness(self) -> Array: ...
        @property
        def is_lobed(self) -> Array: ...
        @property
        def sharpest_bend(self) -> Array: ...  # where the stress may have a narrow peak
        def select(self, which: Array) -> Self: ...
        # fmt: on

    @cached_property
    def faults(self) -> dict[str, Array]:
        """For each fault's code, which designs have it."""
        return {code: self._has(code) for code in self.FAULTS}

    def works(self) -> Array:
        cheap = [self._has(code) for code in self.FAULTS if code != "interference"]
        sound = ~np.logical_or.reduce(cheap)
        if sound.any():  # the one costly test, for those that still need it
            sound[sound] = ~self.select(sound)._has("interference")
        return sound

    def _has(self, code: str) -> Array:
        """A test may answer for each part in turn."""
        return np.logical_or.reduce(np.atleast_2d(self.FAULTS[code](self)))

    def has_thin_tip(self) -> Array:
        return ~self.is_lobed & (self.tip_thickness < THIN_TIP_MODULES * self.module)

    def is_weakened(self) -> Array:
        """Whether the teeth work, but have a weakness that no proposal should bring."""
        return self.has_thin_tip()

    def is_comfortable(self) -> Array:
        """Whether a design that works is well clear of its limits, near which stress runs away."""
        return (self.contact_ratio >= 1.1) & ~self.is_weakened() & self._is_clear_of_faults()

    @abstractmethod
    def _is_clear_of_faults(self) -> Array: ...

    @abstractmethod
    def feature_rules(self, inputs: Inputs) -> Iterator[Rule]:
        """The rules that keep bores, holes and edges clear of the teeth and of each other."""

    @abstractmethod
    def touch(self, travel: Array) -> Touch: ...

    @property
    @abstractmethod
    def root_scale(self) -> Array:
        """The travel within which the pressure angle turns at the start of a contact."""

    @property
    @abstractmethod
    def detail(self) -> Array:
        """The size of a tooth's features, against which tolerances are judged."""

    @property
    @abstractmethod
    def diameter(self) -> Array:
        """Of the largest wheel, over its teeth or rollers."""

    # What follows is for a single design.

    def smooth_travel(self, count: int, end: float | None = None) -> Array:
        """Travels for a smooth line: half of them even, half crowded toward the root."""
        end, scale = end or self.contact_end.item(), self.root_scale.item()
        fractions = np.linspace(0, 1, count // 2 + 1)
        crowded = scale * np.sinh(np.arcsinh(end / scale) * fractions[1:-1])
        return np.sort(np.append(crowded, end * fractions))

    @abstractmethod
    def measure(self) -> Geometry: ...

    @abstractmethod
    def profiles(self, inputs: Inputs) -> dict[str, Profile]:
        """The exact teeth of each toothed part, if any are left of it."""

    def toothed_name(self, part: str) -> str:
        """The part whose teeth and hub this one has."""
        return part

    @abstractmethod
    def finished(self, name: str, inputs: Inputs, toothed: Part | None) -> Part | None:
        """A whole part, given its teeth and hub if it has teeth."""

    @abstractmethod
    def placement(self, part: str) -> Placement: ...

    @abstractmethod
    def root_load_travels(self, part: str) -> Array:
        """Where to load a tooth in the search for its greatest root stress."""
