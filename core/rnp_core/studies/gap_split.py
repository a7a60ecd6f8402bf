"""The best split of a reducer's radial gap into clearance and pin-circle relief."""

import numpy as np

from rnp_core.design.model import Design
from rnp_core.errors import NoSolutionError
from rnp_core.language import tr
from rnp_core.progress import Progress, unwatched
from rnp_core.studies.batch import evaluate
from rnp_core.studies.mesh_columns import STRESS

_BEYOND_GUAN = 1.5


def best_split(design: Design, progress: Progress = unwatched) -> dict[str, float]:
    """The changes that give the least stress in the loaded mesh, at the same radial gap.

    Raises ``NoSolutionError``.
    """
    values = design.values
    if not (gap := values["radial_gap_mm"]):
        raise NoSolutionError(tr("There is no gap to split. Enter a clearance first."))
    # Guan's clearance makes the gap flattest where the lever is longest.
    fullness = min(2 * values["eccentricity_mm"] * values["rollers"] / values["pin_circle_mm"], 1)
    guan = gap / max(1 - np.sqrt(1 - fullness**2), 1e-3)
    held = design.changed({"radial_gap_mm": gap})
    meshes = [held]
    if design.inputs.without_errors:  # an error never improves the verdict
        meshes.append(held.changed({"mounting_error_mm": None, "pitch_error_mm": None}))
    best, reach = values["clearance_mm"], _BEYOND_GUAN * guan
    for done in (0, 0.5):
        progress(done)
        trials = np.linspace(max(best - reach, 0), best + reach, 25)
        trials = np.array([best, *(float(f"{each:.3g}") for each in trials)])
        tables = (evaluate(each, {"clearance_mm": trials}, mesh=[STRESS]) for each in meshes)
        stress = np.max([table[STRESS] for table in tables], axis=0)
        if np.isnan(stress).all():
            raise NoSolutionError(tr("The reducer cannot work with any split of this gap."))
        best, reach = float(trials[np.nanargmin(stress)]), reach / 12
    if "radial_gap_mm" in design.given:
        return {"clearance_mm": best}
    return {"clearance_mm": best, "pin_circle_relief_mm": round(gap - best, 12)}
