"""The scene of any mechanism."""

from rnp_core.analysis import Analysis
from rnp_core.display.reducer_scene import ReducerScene
from rnp_core.display.roller_scene import RollerScene
from rnp_core.display.scene import Scene
from rnp_core.display.spur_scene import SpurScene
from rnp_core.loading.elastic import ElasticLoad


def scene_of(analysis: Analysis, tolerance: float, built: ElasticLoad | None = None) -> Scene:
    """With outlines of chords within ``tolerance`` mm."""
    kind: type[Scene] = SpurScene if analysis.design.layout.is_involute else RollerScene
    kind = ReducerScene if analysis.design.layout.is_reducer else kind
    return kind(analysis, tolerance, built)
