"""Life, stress or accuracy over two inputs. A click adopts that design."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt

from rnp_core import Design, DesignError
from rnp_core.display.axis import Axis
from rnp_core.display.study import (
    DesignMap,
    Plotted,
    accuracy_columns,
    cell_text,
    design_map,
    strength_columns,
)
from rnp_core.language import later, tr
from rnp_core.numerals import round_step
from rnp_core.studies.batch import COVERAGE
from rnp_core.studies.mesh_columns import mesh_keys
from rnp_core.studies.sweep import sweep_axes, sweep_grid
from rnp_gui.document import Document
from rnp_gui.studies.range_picker import RangePage, RangePicker, all_but
from rnp_gui.theme import Theme
from rnp_gui.views.paths import pen
from rnp_gui.widgets.basics import Choice, column, label, row
from rnp_gui.widgets.chart import ChartArea, ColourBar, add_image, add_tag
from rnp_gui.widgets.job_page import Job
from rnp_gui.widgets.pages import PAGE_MARGINS
from rnp_gui.wording import refusal_text

_RESOLUTIONS = (100, 300, 1000)
_PREVIEWS = (6, 16, 40)  # the loaded mesh is slow, so it shows these first
_PREVIEW_MS = 130
_HINT = later("The ring is the current design. Hover to read values, and click to adopt a design.")


class MapPage(RangePage):
    settle_ms = 10

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme, [RangePicker(0), RangePicker(1)])
        self.quantity, self.resolution = Choice(), Choice()
        self._columns: list[Plotted] = []
        self._count = 0
        self._chart: tuple[object, pg.PlotItem, ColourBar] | None = None
        self.resolution.addItems([f"{count} × {count}" for count in _RESOLUTIONS])
        self.quantity.setMinimumContentsLength(11)
        self.resolution.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        for choice, name in ((self.quantity, tr("Colour")), (self.resolution, tr("Resolution"))):
            choice.setAccessibleName(name)
            choice.setToolTip(name)
        self.area = ChartArea()
        self.area.setCursor(Qt.CursorShape.CrossCursor)
        self.plot: pg.PlotItem | None = None
        self.marker: pg.ScatterPlotItem | None = None
        across, up = self.pickers
        controls = row(label(tr("X")), across, label(tr("Y")), up, self.quantity, self.resolution)
        for picker in self.pickers:
            controls.setStretchFactor(picker, 1)
        coverage = label(tr(COVERAGE), "note", wrap=True)
        parts = (controls, self.problem, self.area, coverage, self.status)
        self.setLayout(column(*parts, spacing=4, margins=PAGE_MARGINS))
        self.resolution.activated.connect(self.follow)
        self.quantity.activated.connect(self.follow)
        self.area.scene().sigMouseMoved.connect(self._read)
        self.area.scene().sigMouseClicked.connect(self._adopt)

    def question(self) -> object:
        design = self.document.design
        for picker in self.pickers:
            picker.follow(design)
        self._offer_columns(design)
        ranges = [(picker.key, picker.span) for picker in self.pickers]
        return ranges, self.resolution.currentIndex(), self.shown, all_but(design, dict(ranges))

    @property
    def shown(self) -> Plotted:
        return self._columns[self.quantity.currentIndex()]

    def job(self) -> Job:
        self.document.checker.postpone(_PREVIEW_MS)
        is_slow = self.shown.key in mesh_keys(self.document.design.layout)
        return self._job(_PREVIEWS[0] if is_slow else _RESOLUTIONS[self.resolution.currentIndex()])

    def sharper_job(self) -> Job | None:
        counts = (*_PREVIEWS, _RESOLUTIONS[self.resolution.currentIndex()])
        return next((self._job(count) for count in counts if count > self._count), None)

    def _job(self, count: int) -> Job:
        design, self._count = self.document.design, count
        ranges = {picker.key: (*picker.span, count) for picker in self.pickers}
        if len(ranges) < 2 or any(low == high for low, high, _ in ranges.values()):
            raise DesignError(tr("Choose two different parameters, each with a range."))
        axes, read = sweep_axes(design, ranges), self._read_out()
        mesh = [each.key for each in read if each.key in mesh_keys(design.layout)]
        life = next((each.key for each in read if each.is_life), "")
        return lambda progress: design_map(
            axes, sweep_grid(design, axes, False, progress, mesh), life
        )

    def _read_out(self) -> list[Plotted]:
        """The columns that come from the same solution as the one that is shown."""
        design = self.document.design
        groups = (strength_columns(design, loaded_mesh) for loaded_mesh in (True, False))
        return next((g for g in groups if self.shown.key in (each.key for each in g)), [self.shown])

    def _offer_columns(self, design: Design) -> None:
        columns = strength_columns(design) + accuracy_columns(design)
        if not design.layout.is_involute:
            columns += [
                each._replace(label=tr("{figure}, ideal mesh", figure=each.label))
                for each in strength_columns(design, loaded_mesh=False)
            ]
        if columns != self._columns:
            chosen, self._columns = self.quantity.currentText(), columns
            self.quantity.clear()
            self.quantity.addItems([each.label for each in columns])
            self.quantity.setCurrentIndex(max(self.quantity.findText(chosen), 0))

    def draw(self) -> None:
        colours, result = self.theme.colours, self.result
        self.plot = self.marker = None
        self.hint.setText(tr(_HINT) if result else "")
        if not self._columns:
            return
        plot, bar = self._empty_chart()
        if not isinstance(result, DesignMap):
            return
        self.plot = plot
        self._draw_colours(plot, bar, result)
        for boundary in result.boundaries:
            is_life = boundary in result.required
            ink = colours.text if is_life else colours.error
            for line in boundary.lines:
                if is_life:  # a light edge keeps it visible on any colour
                    plot.plot(*line.T, pen=pen(colours.surface, 4), antialias=True)
                plot.plot(*line.T, pen=pen(ink, 1.8 if is_life else 1.2), antialias=True)
            if boundary.name:
                add_tag(plot, boundary.name, boundary.label_at, colours, ink, boundary.anchor)
        self.marker = pg.ScatterPlotItem(size=13, pen=pg.mkPen("k", width=2), brush="w")
        self.marker.setZValue(30)
        plot.addItem(self.marker, ignoreBounds=True)
        self.follow_lightly()

    def follow_lightly(self) -> None:
        place = [self.document.design.values.get(picker.key) for picker in self.pickers]
        if self.marker:
            self.marker.setData(pos=[] if None in place else [place])

    def _empty_chart(self) -> tuple[pg.PlotItem, ColourBar]:
        """It is kept while its titles hold, since it takes longer to build than a preview."""
        colours, shown = self.theme.colours, self.shown
        across, up = (picker.axis for picker in self.pickers)
        if self._chart is None or self._chart[0] != (colours, across, up, shown):
            self.area.reset(colours)
            plot = self.area.add_chart(across, up)
            bar = ColourBar(self.area, Axis(shown.label, shown.unit), shown.is_life)
            self._chart = (colours, across, up, shown), plot, bar
        _, plot, bar = self._chart
        plot.clear()
        plot.vb.setBackgroundColor(None)
        bar.clear()
        return plot, bar

    def _draw_colours(self, plot: pg.PlotItem, bar: ColourBar, result: DesignMap) -> None:
        shown = self.shown
        values = np.log10(result.grid[shown.key]) if shown.is_life else result.grid[shown.key]
        (left, right), (bottom, top) = result.edges
        plot.setRange(xRange=(left, right), yRange=(bottom, top), padding=0)
        plot.vb.setBackgroundColor(self.theme.colours.error_tint)
        if not np.isfinite(values).any():
            return
        # The few cells beside undercut would otherwise take most of the scale.
        levels = np.nanpercentile(values, [5, 100] if shown.more_is_better else [0, 95])
        colour_map = pg.colormap.get("viridis")
        if not shown.more_is_better:  # so that bright is always good
            colour_map = pg.ColorMap(colour_map.pos, colour_map.getColors()[::-1])
        image = add_image(plot, values, complex(left, bottom), complex(right, top))
        levels[1] = max(levels[1], levels[0] + 1e-3 * max(abs(levels[0]), 1))
        bar.colour(image, colour_map, levels)

    def _cell_at(self, position: QPointF) -> tuple[dict[str, float], tuple[int, ...]] | None:
        if not self.plot or not self.plot.vb.sceneBoundingRect().contains(position):
            return None
        place = self.plot.vb.mapSceneToView(position)
        axes = zip(self.result.axes.items(), (place.x(), place.y()), strict=True)
        cell = {key: int(np.abs(values - at).argmin()) for (key, values), at in axes}
        return {key: float(self.result.axes[key][i]) for key, i in cell.items()}, (*cell.values(),)

    def _read(self, position: QPointF) -> None:
        if found := self._cell_at(position):
            inputs, cell = found
            self.hint.setText(cell_text(inputs, self.result.grid, cell, self._read_out()))

    def _adopt(self, event: Any) -> None:
        found = self._cell_at(event.scenePos())
        if event.button() != Qt.MouseButton.LeftButton or not found:
            return
        inputs, _cell = found
        changes = {}
        for picker in self.pickers:  # round values, within a small part of a cell
            step = min(round_step(np.ptp(picker.span) / 2000), 1)
            changes[picker.key] = round(step * round(inputs[picker.key] / step), 9)
        try:
            self.document.edit(changes, tr("map"))
        except DesignError as error:
            self.hint.setText(refusal_text(error))
