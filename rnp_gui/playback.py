"""Where the mesh stands. The view, the scrubber and the plots' cursor all follow this."""

import math

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from rnp_core.display.curves import followed_span
from rnp_core.display.quantities import STRESS
from rnp_gui.document import Document

_PITCHES_PER_SECOND = 0.4
_STEP_PITCHES = 0.02
_FRAME_MS = 16
_MIDDLE_OF_RACK = 10


class Playback(QObject):
    """Counts in pitches, so that the mesh stays put while the design is edited.

    It follows one roller through its engagement, and then takes up the roller that entered last.
    """

    moved = Signal()
    playing_changed = Signal(bool)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.speed = 1.0
        self.direction = 1
        self.position = float(_MIDDLE_OF_RACK)
        self.followed = _MIDDLE_OF_RACK
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._follow_design()
        document.changed.connect(self._follow_design)
        document.replaced.connect(self.go_to_worst)
        self.go_to_worst()

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    @property
    def engagement(self) -> float:
        """How far the followed roller has come, in pitches."""
        start, end = self.span
        return min(max(self.position - self.followed, start), end)

    @property
    def degrees_per_pitch(self) -> float:
        pair = self._document.analysis.pair
        return math.degrees((pair.pitch / pair.pinion_radius).item())

    def set_playing(self, playing: bool) -> None:
        if playing == self.is_playing:
            return
        if playing:
            self._clock.start()
            self._timer.start()
        else:
            self._timer.stop()
        self.playing_changed.emit(playing)

    def step(self, steps: int) -> None:
        self.set_playing(False)
        self.advance(steps * _STEP_PITCHES * self._pace)

    def scrub(self, engagement: float) -> None:
        self.set_playing(False)
        start, end = self.span
        self.position = self.followed + min(max(engagement, start), end)
        self.moved.emit()

    def go_to_worst(self) -> None:
        curves, rating = self._document.checker.curves, self._document.analysis.rating
        if curves and (peak := curves.traces[STRESS].peak):
            self.scrub(peak[0] / self.degrees_per_pitch)
        elif rating:
            self.scrub(rating.worst_angle_deg / self.degrees_per_pitch)

    def advance(self, pitches: float) -> None:
        self.position += pitches
        start, end = self.span
        if self.position - self.followed > end + 1e-9:
            self.followed = math.floor(self.position - start)
        elif self.position - self.followed < start - 1e-9:
            self.followed = math.ceil(self.position - max(end, start + 1))
        self.moved.emit()

    def _follow_design(self) -> None:
        analysis = self._document.analysis
        start, end = (each / analysis.pair.pitch.item() for each in followed_span(analysis))
        self.span = start, end  # of one roller's engagement, in pitches
        # A reducer's input drives against the travel, and needs a whole turn to move one lobe.
        design = analysis.design
        self._pace = -design.values["rollers"] / 2 if design.layout.is_reducer else 1
        self.advance(0)

    def _tick(self) -> None:
        seconds = min(self._clock.restart() / 1000, 0.1)  # a stall is not made up for
        self.advance(self.direction * self._pace * self.speed * _PITCHES_PER_SECOND * seconds)
