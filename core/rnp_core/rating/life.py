"""The pitting life models, and where they hold. All of it works on arrays of designs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from rnp_core.design.inputs import Inputs, LifeData, LoadCase, Numbers
from rnp_core.design.presets import presets
from rnp_core.messages import Say
from rnp_core.validity import Range

TRUSTED_CYCLES = Range(1e4, 1e10)  # the span of AGMA's stress-cycle curve
AGMA_STRENGTH_MPA = Range(0, 1896)  # its table ends at 275,000 psi, for carburised grade 3 steel
METAL_MODULUS_MPA = Range(100e3, np.inf)  # AGMA's data are for steel, iron and bronze
STEEL_MODULUS_MPA = Range(180e3, 230e3)

_PSI_PER_MPA = 145.0377
_AGMA_EXPONENT = 18.18  # Kwon 2017, table 3
_AGMA_REFERENCE_DECADES = 7


@dataclass(frozen=True)
class LifeModel:
    """``line`` gives the intercept and slope of log₁₀ N = intercept − slope·log₁₀ K, K in MPa."""

    title: str
    formula: str
    limits: Say
    line: Callable[[Any, LoadCase], tuple[Numbers, Numbers]]


def _agma_line(data: Any, case: LoadCase) -> tuple[Numbers, Numbers]:
    # N = 10⁷·(S_c/σ_H)^18.18 with σ_H = C_p·√K
    strength = data.strength / case.elastic_coefficient
    return _AGMA_REFERENCE_DECADES + _AGMA_EXPONENT * np.log10(strength), _AGMA_EXPONENT / 2


def _morrison_line(data: Any, _case: LoadCase) -> tuple[Numbers, Numbers]:
    return data.intercept - data.slope * np.log10(_PSI_PER_MPA), data.slope


LIFE_MODELS = {
    "agma": LifeModel("AGMA", "N = 10⁷ · (S_c / σ_H)^18.18", Say.AGMA_LIMITS, _agma_line),
    "morrison": LifeModel(
        "Morrison", "log N = ζ − λ_M · log (K / psi)", Say.MORRISON_LIMITS, _morrison_line
    ),
}


def cycles_to_meet(required_cycles: Numbers) -> Numbers:
    """No stress is allowed above that at which the curve ends, however short the required life."""
    return np.maximum(required_cycles, TRUSTED_CYCLES.low)


@dataclass(frozen=True)
class LifeCurve:
    """A design's life against its peak contact pressure in MPa."""

    data: LifeData
    case: LoadCase

    @property
    def model(self) -> LifeModel:
        return LIFE_MODELS[self.data.model]

    @property
    def is_for_steel(self) -> Any:
        """Whether the constants are known to be a steel's: by a hardness, or a bundled set."""
        data, found = self.data, self.data.hardness is not None
        for preset in presets("life"):
            known = preset.numbers.get
            if known("model") == data.model:
                same_line = (data.slope == known("lambda")) & (data.intercept == known("zeta"))
                found = found | (same_line & (data.strength == known("contact_strength_mpa")))
        return found

    @property
    def applies(self) -> Any:
        """Only one's own Morrison constants can describe a plastic or a light alloy."""
        softer = np.minimum(*(material.modulus for material in self.case.materials))
        is_for_metals = (self.data.model == "agma") | self.is_for_steel
        return METAL_MODULUS_MPA.holds(softer) | np.logical_not(is_for_metals)

    def cycles(self, pressure: Numbers) -> Numbers:
        """NaN where the model does not apply."""
        intercept, slope = self.model.line(self.data, self.case)
        decades = intercept - 2 * slope * np.log10(pressure / self.case.elastic_coefficient)
        finite = 10 ** np.clip(decades, -250, 250)  # in hours too
        return np.where(self.applies, finite, np.nan)

    def allowed_load_stress_factor(self, cycles: Numbers) -> Numbers:
        intercept, slope = self.model.line(self.data, self.case)
        return 10 ** np.minimum((intercept - np.log10(cycles_to_meet(cycles))) / slope, 250)

    def allowed(self, cycles: Numbers) -> Numbers:
        return self.case.elastic_coefficient * np.sqrt(self.allowed_load_stress_factor(cycles))


def life_curve(inputs: Inputs) -> LifeCurve | None:
    """None without a life model, or if it cannot speak for these materials."""
    curve = LifeCurve(inputs.life, inputs.load) if inputs.life else None
    return curve if curve and np.any(curve.applies) else None
