"""Stress, force and life, or the accuracy, against one input."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt

from rnp_core.arrays import Array
from rnp_core.display.axis import Axis
from rnp_core.display.study import (
    Plotted,
    accuracy_columns,
    cell_text,
    fault_runs,
    strength_columns,
)
from rnp_core.language import later, tr
from rnp_core.progress import Progress
from rnp_core.studies.batch import COVERAGE, Table
from rnp_core.studies.mesh_columns import FORCE, mesh_keys
from rnp_core.studies.sweep import sweep_axes, sweep_grid
from rnp_gui.document import Document
from rnp_gui.studies.range_picker import RangePage, RangePicker, all_but
from rnp_gui.theme import Theme
from rnp_gui.views.paths import faded, pen
from rnp_gui.widgets.basics import Choice, column, label, row
from rnp_gui.widgets.chart import ChartArea, add_tag, marks
from rnp_gui.widgets.job_page import Job
from rnp_gui.widgets.pages import PAGE_MARGINS

_POINTS = 401
_HINT = later(
    "The upright line is the current design; dashed curves are the ideal mesh. Hover to read."
)


class SweepPage(RangePage):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme, [RangePicker(0)])
        self.picker = self.pickers[0]
        self.area = ChartArea()
        self.plots: list[pg.PlotItem] = []
        self._markers: list[pg.InfiniteLine] = []
        self.group = Choice()
        self.group.setAccessibleName(tr("Plotted figures"))
        self.group.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.group.addItems([tr("Stress, force and life"), tr("Backlash, stiffness and error")])
        self.group.activated.connect(self.draw)
        controls = row(label(tr("Vary")), self.picker, None, self.group)
        self.picker.choice.setMinimumContentsLength(20)
        coverage = label(tr(COVERAGE), "note", wrap=True)
        parts = (controls, self.problem, self.area, coverage, self.status)
        self.setLayout(column(*parts, spacing=4, margins=PAGE_MARGINS))
        self.area.scene().sigMouseMoved.connect(self._read)

    def question(self) -> object:
        self.picker.follow(self.document.design)
        self.group.setVisible(bool(accuracy_columns(self.document.design)))
        return self.picker.key, self.picker.span, all_but(self.document.design, [self.picker.key])

    def job(self) -> Job:
        design, key = self.document.design, self.picker.key
        axes = sweep_axes(design, {key: (*self.picker.span, _POINTS)})
        mesh = mesh_keys(design.layout)

        def solve(progress: Progress) -> tuple[Array, Table]:
            grid = sweep_grid(design, axes, True, progress, mesh)
            grid["max_force_n"] *= axes.get("load_factor", design.inputs.load.factor)
            return axes[key], grid

        return solve

    def _columns(self) -> list[Plotted]:
        design = self.document.design
        if self.group.currentIndex() and (columns := accuracy_columns(design)):
            return columns
        force = Plotted("max_force_n", tr("Force"), "N")
        if not design.layout.is_involute:
            force = force._replace(key=FORCE, ideal=force.key)
        *life, stress = strength_columns(design)
        return [stress, force, *life]

    def draw(self) -> None:
        self.area.reset(self.theme.colours)
        self.plots, self._markers = [], []
        self.hint.setText(tr(_HINT) if self.result else "")
        if not self.result:
            return
        inputs, grid = self.result
        columns = self._columns()
        for index, shown in enumerate(columns):
            is_last, is_life = index == len(columns) - 1, shown.is_life
            across = self.picker.axis._replace(is_titled=is_last)
            up = Axis(f"{shown.label}<br>", shown.unit)  # a plot is too low for one line
            plot = self.area.add_chart(across, up, index, decades="left" if is_life else "")
            plot.getAxis("left").setWidth(90)
            self.area.ci.layout.setRowStretchFactor(index, 5 if is_last else 4)
            self._fill(plot, inputs, grid, shown)
        self.follow_lightly()

    def follow_lightly(self) -> None:
        value = self.document.design.values.get(self.picker.key)
        for marker in self._markers:
            marker.setVisible(value is not None)
            marker.setValue(value or 0)

    def _fill(self, plot: pg.PlotItem, inputs: Array, grid: Table, shown: Plotted) -> None:
        colours, is_life = self.theme.colours, shown.is_life
        both = np.array([grid[shown.key], grid[shown.ideal or shown.key]])
        values, ideal = both = np.log10(both) if is_life else both
        required = np.log10(grid["required_cycles"]) if is_life else values * np.nan
        known = both[np.isfinite(both)]
        # Next to undercut the stress runs to infinity, and would flatten the rest.
        low, high = np.percentile(known, [2, 100] if is_life else [0, 98]) if len(known) else (0, 1)
        low, high = np.nanmin([low, *required]), np.nanmax([high, *required])
        spare = 0.1 * (high - low) or 0.05 * abs(high) or 1
        plot.setRange(xRange=(inputs[0], inputs[-1]), yRange=(low - spare, high + spare), padding=0)
        for index, (name, start, stop) in enumerate(fault_runs(inputs, grid)):
            shade = faded(colours.error, 0.1 + 0.08 * (index % 2))
            plot.addItem(
                pg.LinearRegionItem((start, stop), brush=shade, pen=pg.mkPen(None), movable=False)
            )
            if not self.plots:
                along = ((start + stop) / 2 - inputs[0]) / ((inputs[-1] - inputs[0]) or 1)
                place, anchor = ((start + stop) / 2, high + spare), (along, -1.05 * (index % 2))
                add_tag(plot, name, place, colours, colours.error, anchor)
        if np.isfinite(required).any():
            line = pen(colours.error, 1, Qt.PenStyle.DashLine)
            plot.plot(inputs, required, pen=line, connect="finite")
            last = np.flatnonzero(np.isfinite(required))[-1]
            add_tag(
                plot, tr("required"), (inputs[last], required[last]), colours, colours.error, (1, 1)
            )
        dots = marks(colours.accent, size=5) if len(inputs) < 60 else {}
        style = {"pen": pen(colours.accent, 1.8), "connect": "finite", "antialias": True}
        if shown.ideal and len(known):
            dashed = pen(colours.text, 1, Qt.PenStyle.DashLine)
            plot.plot(inputs, ideal, pen=dashed, connect="finite", antialias=True)
        if np.isfinite(values).any():
            plot.plot(inputs, values, **style, **dots)
        self._markers.append(plot.addLine(x=0, pen=pen(colours.text)))
        self.plots.append(plot)

    def _read(self, position: QPointF) -> None:
        if self.result and self.plots:
            inputs, grid = self.result
            index = int(np.abs(inputs - self.plots[0].vb.mapSceneToView(position).x()).argmin())
            self.hint.setText(
                cell_text({self.picker.key: inputs[index]}, grid, index, self._columns())
            )
