"""An axis of a chart. The curves stay metric; only its title and its numbers are converted."""

from typing import NamedTuple

from rnp_core.language import titled
from rnp_core.units import shown_unit


class Axis(NamedTuple):
    """One that is not ``is_titled`` shares the title of another."""

    label: str = ""
    unit: str = ""
    is_titled: bool = True

    @property
    def title(self) -> str:
        return titled(self.label, self.unit) if self.is_titled else ""

    @property
    def size(self) -> float:
        """Of the shown unit, in the metric one."""
        return shown_unit(self.unit).size
