"""The four plots of the Mesh tab, with one cursor tied to the animation."""

from functools import lru_cache

from PySide6.QtCore import QSettings, QSignalBlocker, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QComboBox, QMenu, QWidget

from rnp_core.design.model import MAX_PINS, Design
from rnp_core.display import curves, quantities
from rnp_core.display.comparison import pin_analysis
from rnp_core.display.curves import Curves
from rnp_core.display.mesh import solved_mesh
from rnp_core.display.quantities import Quantity
from rnp_core.language import titled, tr
from rnp_core.units import bare
from rnp_gui import saving
from rnp_gui.document import Document
from rnp_gui.playback import Playback
from rnp_gui.theme import Theme
from rnp_gui.views.plot import Plot
from rnp_gui.widgets.basics import (
    Choice,
    LiveLabel,
    column,
    holding,
    label,
    picture_of,
    row,
    tool_button,
)

_PANES = 4


def _choices(design: Design) -> list[tuple[Quantity, ...]]:
    """For each pane."""
    motion = quantities.motion_of(design)
    return [
        (quantities.STRESS, quantities.FACTOR),
        (quantities.FORCE, quantities.SEPARATING),
        (motion.sliding,) if design.layout.is_involute else motion,
        (quantities.PRESSURE_ANGLE, quantities.CURVATURE, quantities.RADIUS),
    ]


class PlotPane(QWidget):
    """A plot under its title, which is also the choice of what it shows."""

    def __init__(self, theme: Theme, settings: QSettings) -> None:
        super().__init__()
        self._theme, self._settings = theme, settings
        self._choices: tuple[Quantity, ...] = ()
        self._missing = ""
        self._read: object = None
        self._curves: Curves | None = None
        self._pinned: list[Curves] = []
        self.plot = Plot(theme.colours)
        self.title = Choice()
        self.title.setProperty("role", "title")
        self.title.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.title.setAccessibleName(tr("Plotted quantity"))
        self.title.currentIndexChanged.connect(self._change_quantity)
        self.reading = LiveLabel(on_a_card=True)
        self.reading.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.menu = QMenu(self)
        self.menu.addAction(tr("Save as a picture…"), self.save_picture)
        self.menu.addAction(tr("Save as CSV…"), self.save_csv)
        self.save_button = tool_button(tr("Save this plot"))
        self.save_button.setMenu(self.menu)
        header = row(self.title, self.reading, self.save_button, margins=(2, 0, 4, 0))
        header.setStretch(1, 1)
        self.setLayout(column(header, self.plot, spacing=0))

    @property
    def quantity(self) -> Quantity:
        return self._choices[self.title.currentIndex()]

    def offer(self, choices: tuple[Quantity, ...]) -> None:
        if choices == self._choices:
            return
        index, self._choices = max(self.title.currentIndex(), 0), choices
        with QSignalBlocker(self.title):
            self.title.clear()
            self.title.addItems([titled(each.label, each.unit) for each in choices])
            self.title.setCurrentIndex(min(index, len(choices) - 1))
        self.title.setToolTip(tr("Choose what this plot shows") if len(choices) > 1 else "")
        self.title.setEnabled(len(choices) > 1)

    def show_curves(self, mesh_curves: Curves, pinned: list[Curves], missing: str) -> None:
        self._curves, self._pinned, self._missing = mesh_curves, pinned, missing
        self._replot()

    def show_cursor(self, cursor: float | None, hover: float | None) -> None:
        if (self.plot.trace, cursor, hover) == self._read:
            return
        self._read = self.plot.trace, cursor, hover
        self.plot.cursor_angle, self.plot.hover_angle = cursor, hover
        self.plot.update()
        angle = cursor if hover is None else hover
        value = None if angle is None else self.plot.value_at(angle)
        text = "" if value is None else bare(round(value, 7), self.quantity.unit)
        text = text and tr("{value} at {angle:° .1}", value=text, angle=angle)
        self.reading.setText(tr("shaded: backlash") if self.quantity.against else text)

    def picture(self) -> QImage:
        """The title and the plot, with its own angle axis and no cursor."""
        assert self._curves
        plot = Plot(self._theme.colours)
        plot.least_pixel_ratio = 2
        plot.show_angles(True)
        plot.show_trace(self.quantity, self._curves, self._pinned)
        title, caption = (
            label(self.title.currentText(), "heading"),
            label(self.quantity.against.label if self.quantity.against else _caption(self._curves)),
        )
        caption.setAlignment(Qt.AlignmentFlag.AlignCenter)
        page = holding(column(title, plot, caption, margins=(12, 10, 12, 10)), "surface")
        page.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        page.resize(760, 420)
        page.show()
        image = picture_of(page)
        page.close()
        page.deleteLater()
        return image

    def save_picture(self) -> None:
        saving.save_picture(self, self._settings, self.quantity.key, self.picture)

    def save_csv(self) -> None:
        if (trace := self.plot.trace) and self._curves:
            data = curves.csv_text(self.quantity, trace, self._curves.angle).encode()
            saving.save_data(self, self._settings, f"{self.quantity.key}.csv", "CSV", lambda: data)

    def _change_quantity(self) -> None:
        self._replot()
        self._read = None
        self.show_cursor(self.plot.cursor_angle, self.plot.hover_angle)

    def _replot(self) -> None:
        if self._curves:
            self.plot.show_trace(self.quantity, self._curves, self._pinned, self._missing)
            self.save_button.setEnabled(self.plot.trace is not None)


class PlotStack(QWidget):
    def __init__(
        self, document: Document, playback: Playback, theme: Theme, settings: QSettings
    ) -> None:
        super().__init__()
        self._document, self._playback, self._theme = document, playback, theme
        self._hover: float | None = None
        self._shows_pins = False
        self.panes = [PlotPane(theme, settings) for _ in range(_PANES)]
        self.panes[-1].plot.show_angles(True)
        self.caption = LiveLabel("note")
        self.caption.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = column(*self.panes, self.caption, spacing=0, margins=(2, 2, 2, 3))
        for index, pane in enumerate(self.panes):
            layout.setStretch(index, 9 if pane is self.panes[-1] else 8)
            pane.plot.hovered.connect(self._show_hover)
            pane.plot.scrubbed.connect(self._scrub)
        self.setLayout(layout)
        document.changed.connect(self._replot)
        document.checker.mesh_solved.connect(self._replot)
        document.checker.changed.connect(self._explain_gaps)
        playback.moved.connect(self._move_cursor)
        theme.changed.connect(self._recolour)
        self._recolour()
        self._replot()

    def _replot(self) -> None:
        checker = self._document.checker
        mesh_curves = checker.curves or curves.mesh_curves(self._document.analysis)
        is_broken = checker.verdict and not checker.verdict.works
        missing = tr("No result: the design cannot work") if is_broken else tr("Solving…")
        pins = self._document.design.pins if self._shows_pins else ()
        pinned = [_pin_curves(pin) for pin in pins]
        for pane, choices in zip(self.panes, _choices(self._document.design), strict=True):
            pane.offer(choices)
            pane.show_curves(mesh_curves, pinned, missing)
        self.caption.setText(_caption(mesh_curves))
        self._move_cursor()

    def _explain_gaps(self) -> None:
        if any(pane.plot.trace is None for pane in self.panes):
            self._replot()

    def show_pins(self, shown: bool) -> None:
        self._shows_pins = shown
        self._replot()

    def _recolour(self) -> None:
        for pane in self.panes:
            pane.plot.set_colours(self._theme.colours)
            pane.save_button.setIcon(self._theme.icon("save", self._theme.colours.muted))

    def _move_cursor(self) -> None:
        angle = self._playback.engagement * self._playback.degrees_per_pitch
        for pane in self.panes:
            pane.show_cursor(angle, self._hover)

    def _show_hover(self, angle: float | None) -> None:
        self._hover = angle
        self._move_cursor()

    def _scrub(self, angle: float) -> None:
        self._playback.scrub(angle / self._playback.degrees_per_pitch)


@lru_cache(maxsize=2 * MAX_PINS)
def _pin_curves(pin: Design) -> Curves:
    analysis = pin_analysis(pin)
    return curves.mesh_curves(analysis, solved_mesh(analysis))


def _caption(mesh_curves: Curves) -> str:
    parts = [mesh_curves.angle.label]
    if mesh_curves.ideal or any(trace.is_ideal for trace in mesh_curves.traces.values()):
        parts.append(tr("dashed: ideal mesh"))
    if mesh_curves.single_zone:
        parts.append(tr("shaded: one contact carries all"))
    elif mesh_curves.start_angle < -0.1 * mesh_curves.end_angle:
        parts.append(tr("below 0°: the back flank"))
    return " · ".join(parts)
