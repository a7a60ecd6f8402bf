"""Benchmarks of the window. Those of memory need Linux."""

import gc
import os
import re
import statistics
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pyqtgraph as pg
from broken import broken_example
from measuring import Row, medians, percentile_99, timings
from PySide6.QtCore import QEvent, QEventLoop, QSettings, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QGridLayout, QWidget

from rnp_core import analyze, example_names, load_example
from rnp_core.display.scenes import scene_of
from rnp_core.geometry.shapes import as_contours
from rnp_gui.main_window import MainWindow
from rnp_gui.views.paths import pen

# Takes the place of the event loop: it reports the time once the window is painted.
_UNTIL_PAINTED = """
import os, time
from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication, QWidget

class Watch(QObject):
    painted = False
    def eventFilter(self, _, event):
        self.painted |= event.type() == QEvent.Type.Paint
        return False

def until_painted(application):
    watch = Watch()
    window = next(each for each in application.topLevelWidgets() if each.isVisible())
    widgets = window.findChildren(QWidget)
    plot = next(each for each in widgets if type(each).__name__ in ("Plot", "PlotWidget"))
    (plot.viewport() if hasattr(plot, "viewport") else plot).installEventFilter(watch)
    while not watch.painted:
        application.processEvents()
    print(time.time(), open("/proc/self/status").read(), flush=True)
    os._exit(0)

QApplication.exec = until_painted
"""
_OURS = "from rnp_gui.app import main; main()"
_BARE = """
import pyqtgraph, PySide6.QtWidgets
application, window = QApplication([]), PySide6.QtWidgets.QMainWindow()
window.setCentralWidget(pyqtgraph.PlotWidget())
window.centralWidget().plot([0, 1])
window.show()
application.exec()
"""
_SLIDERS = {
    "sluice-gate": "profile_shift",
    "linear-drive-crp": "addendum_factor",
    "ring-gear-crg2": "roller_coefficient",
    "cycloidal-disc": "profile_shift",
    "planet-spur": "profile_shift_1",
}
_CHECKOUT = Path(__file__).parents[2]
_FIRST_RELEASE = "9021d7b"


def launch(folder):
    """From starting Python to the painted window. The floor is a window with one bare plot."""
    figures = {_OURS: [], _BARE: []}
    environment = os.environ | {"RNP_DESIGNER_HOME": str(folder / "home")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    for _ in range(12):
        for script, found in figures.items():
            start = time.time()
            line = [sys.executable, "-c", _UNTIL_PAINTED + script]
            report = subprocess.check_output(line, env=environment, text=True, timeout=60)
            found.append((1000 * (float(report.split()[0]) - start), _megabytes(report, "VmHWM")))
    ours, bare = (
        [*map(statistics.median, zip(*found[1:], strict=True))] for found in figures.values()
    )
    yield Row("Launch to the first drawn result", ours[0], bare[0], most_ratio=2)
    yield Row("Launch to the first drawn result", ours[1], bare[1], most=250, unit="MB")


def korean_launch(folder):
    """The floor is release 0.1, in English. The two take turns."""
    times = {_CHECKOUT: [], _first_release(folder): []}
    for _ in range(22):
        for index, (root, found) in enumerate(times.items()):
            environment = os.environ | {
                "RNP_DESIGNER_HOME": str(folder / f"home {index}"),
                "RNP_LANGUAGE": "ko",
                "PYTHONPATH": os.pathsep.join(
                    str(root / each) for each in ("", "core", "resources")
                ),
            }
            environment.pop("PYTHONDONTWRITEBYTECODE", None)
            start, line = time.time(), [sys.executable, "-c", _UNTIL_PAINTED + _OURS]
            report = subprocess.check_output(line, cwd=root, env=environment, text=True, timeout=60)
            found.append(1000 * (float(report.split()[0]) - start))
    medians = (statistics.median(found[1:]) for found in times.values())
    yield Row("Launch in Korean against release 0.1", *medians, most_ratio=1.1)


def _first_release(folder):
    archive = subprocess.check_output(["git", "archive", _FIRST_RELEASE], cwd=_CHECKOUT)
    (old := folder / "release").mkdir(exist_ok=True)
    subprocess.run(["tar", "-x"], input=archive, cwd=old, check=True)
    return old


def dragged_slider(folder):
    """The floor is bare pyqtgraph, with fixed axes, given the same curves and outlines anew."""
    with _window(folder, 1366, 730) as window:
        for name, key in _SLIDERS.items():
            design = load_example(name).changed({"centre_distance_mm": None})
            yield _slider_row(window, design, key, name)
        for name, key in (("sluice-gate", "profile_shift"), ("planet-spur", "profile_shift_1")):
            yield _slider_row(window, broken_example(name), key, f"{name} with an error")


def slider_against_the_first_release(folder):
    """The floor is release 0.1, taken from git. The two windows stand side by side, and take turns
    every three steps, since the speed of a shared machine changes within a second.
    """
    old = _first_release(folder)
    with (
        _dragger(_CHECKOUT, folder / "now.ini", 0) as now,
        _dragger(old, folder / "0.1.ini", 1400) as then,
    ):
        for name, key in _SLIDERS.items():
            times = {now: [], then: []}
            for _ in range(150):
                for process, taken in times.items():
                    print(name, key, file=process.stdin, flush=True)
                    taken += map(float, process.stdout.readline().split())
            figures = map(statistics.median, times.values())
            yield Row(f"Dragged slider against release 0.1, {name}", *figures, most_ratio=1)


def _dragger(checkout, settings, left):
    path = os.pathsep.join(str(checkout / each) for each in (".", "core", "resources"))
    return subprocess.Popen(
        [sys.executable, Path(__file__).with_name("dragging.py"), settings, str(left)],
        env=os.environ | {"PYTHONPATH": path},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def whole_verdict(folder):
    """From an edit to the verdict in the window, for the slowest of the examples."""
    with _window(folder, 1366, 730) as window:
        checker, loop = window.document.checker, QEventLoop()
        checker.changed.connect(loop.quit)

        def edit(index):
            window.document.edit({"load_factor": 1.1 + 0.01 * index}, "edit")
            while checker.verdict is None:
                loop.exec()
            _paint()

        for title, crown, most in (("", None, 500), (" with a crown", 20_000, 1000)):
            taken = {}
            for name in example_names():
                window.document.start(load_example(name).changed({"crown_radius_mm": crown}))
                (taken[name],) = medians(edit, repeats=5)
            slowest = max(taken, key=taken.get)
            yield Row(
                f"Whole verdict{title}, slowest example ({slowest})", taken[slowest], most=most
            )


def coarse_map(folder):
    """From an edit to the map's first picture, painted."""
    with _window(folder, 1366, 730) as window:
        window.show_tab("studies")
        page = window.tabs.currentWidget().content.pages.currentWidget()
        for name in ("sluice-gate", "cycloidal-disc"):
            window.document.start(load_example(name).changed({"clearance_mm": 0.02}))
            times = []
            for index in range(5):
                while page.result is None or page.worker.is_busy or window.document.checker.is_busy:
                    _wait(20)
                start = time.perf_counter()
                window.document.edit({"load_factor": 1.1 + 0.01 * index}, "edit")
                while page.result is None:
                    _wait(2)
                _paint()
                times.append(1000 * (time.perf_counter() - start))
            yield Row(f"Map's first picture, {name}", statistics.median(times), most=150)


def animation(folder):
    """The work of a frame: moving the mesh on, and painting all that follows it, with no timer."""
    with _window(folder, 1600, 900) as window:
        view = window.mesh.view

        def frame(_):
            window.mesh.playback.advance(0.013)
            _paint()

        for name, changes in (
            ("sluice-gate", {}),
            ("sluice-gate", {"cam_teeth": 500}),
            ("ring-gear-crg1", {"cam_teeth": 500}),
            ("planet-spur", {"teeth_1": 500, "teeth_2": 500, "centre_distance_mm": None}),
        ):
            design = load_example(name).changed(changes)
            assert analyze(design).works
            window.document.start(design)
            runs = []
            for framing in (view.fit, view.zoom_to_contact):
                framing()
                _wait(300)
                while window.document.checker.is_busy:
                    _wait(50)
                runs += timings(frame, repeats=500)
            teeth = max(design.values[key] for key in design.layout.count_keys)
            title = f"Work per frame at 1600 × 900, {name}, {teeth} teeth"
            yield Row(f"{title}, median", max(map(statistics.median, runs)), most=1000 / 60)
            yield Row(f"{title}, 99th percentile", max(map(percentile_99, runs)), most=1000 / 60)


def memory_growth(folder):
    """Resident memory after 10,000 frames or edits. The floor is that before them, once warm."""
    with _window(folder, 1366, 730) as window:

        def frame(_):
            window.mesh.playback.advance(0.013)
            _paint()

        def type_value(index):
            window.document.edit({"profile_shift": 0.15 + 0.002 * (index % 100)}, "shift")
            _paint()

        for name, action in {"frames": frame, "edits": type_value}.items():
            held = []
            for count in (1500, 10_000):
                for index in range(count):
                    action(index)
                gc.collect()
                held.append(_megabytes(Path("/proc/self/status").read_text(), "VmRSS"))
            yield Row(f"Memory after 10,000 {name}", *held[::-1], most_ratio=1.01, unit="MB")


def at_rest(folder):
    """Processor time in five seconds. The floor is that of the event loop with no window."""

    def busy_ms():
        _wait(1000)
        start = time.process_time()
        _wait(5000)
        return 1000 * (time.process_time() - start)

    with _window(folder, 1366, 730) as window:
        window.document.edit({"profile_shift": 0.2}, "shift")
        window.mesh.playback.set_playing(True)
        _wait(300)
        window.mesh.playback.set_playing(False)
        paused = busy_ms()
    yield Row("Processor time in 5 s, paused", paused, busy_ms(), most=5)


@contextmanager
def _window(folder, width, height):
    pg.mkQApp()
    window = MainWindow(QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat))
    window.setGeometry(0, 0, width, height)
    window.show()
    QTest.qWaitForWindowExposed(window)
    yield window
    window.document.history.setClean()
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _slider_row(window, design, key, name):
    window.document.start(design)
    with _dragging(window, key) as drag, _bare_plots(window) as redraw:
        figures = medians(drag, redraw, repeats=200)
    return Row(f"Dragged slider, `{key}` of {name}", *figures, most=16, most_ratio=2)


@contextmanager
def _dragging(window, key):
    window.parameters.reveal(key)
    slider = window.parameters.rows[key].slider
    start, works = slider.value(), window.document.analysis.works

    def drag(index):
        slider.setValue(start + abs(index % 40 - 20) - 10)
        _paint()
        assert window.document.analysis.works == works

    slider.setSliderDown(True)
    yield drag
    slider.setSliderDown(False)


@contextmanager
def _bare_plots(window):
    """Each has the size, the lines and the thin pen of one in the window, but fills nothing."""
    bare, curves = QWidget(), []
    layout = QGridLayout(bare)

    def add_plot(size, x_range, y_range, lines, *cell):
        plot = pg.PlotWidget()
        plot.setFixedSize(size)
        plot.setRange(xRange=x_range, yRange=y_range, padding=0)
        layout.addWidget(plot, *cell)
        for line in lines:
            curves.append((plot.plot(pen=pen("blue"), antialias=True, connect="finite"), *line))

    for index, pane in enumerate(window.mesh.plots.panes):
        if trace := pane.plot.trace:
            lines = [(trace.angles, trace.values)]
            if trace.others:
                lines.append(trace.others)
            add_plot(pane.plot.size(), (0, trace.angles[-1]), trace.bounds, lines, index, 1)
        else:
            add_plot(pane.plot.size(), (0, 1), (0, 1), [], index, 1)
    view = window.mesh.view
    (low, high), outlines = view.camera.box, _outlines(window)
    lines = [(outlines.real, outlines.imag)]
    add_plot(view.size(), (low.real, high.real), (low.imag, high.imag), lines, 0, 0, 4, 1)
    bare.move(window.width(), 0)
    bare.show()
    QTest.qWaitForWindowExposed(bare)

    def redraw(index):
        for curve, angles, values in curves:
            curve.setData(angles, values * (1 - index % 2 / 100))
        _paint()

    yield redraw
    bare.close()


def _outlines(window):
    """The parts and the rollers of the mesh view, as one line that NaN breaks."""
    tolerance, points = window.mesh.view.camera.tolerance, []
    scene = scene_of(window.document.analysis, tolerance)
    for body in scene.bodies:
        turn, shift = body.pose(-10 * scene.pitch)
        for shape in filter(None, [*body.part.shapes, body.part.rollers]):
            for contour in as_contours(shape):
                points += [contour.flattened(tolerance).points * turn + shift, [np.nan]]
    return np.concatenate(points)


def _paint():
    for _ in range(3):  # the edit, the layouts that it upsets, and the paint
        QApplication.processEvents()


def _wait(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def _megabytes(status, name):
    return int(re.search(rf"{name}:\s*(\d+)", status)[1]) / 1024
