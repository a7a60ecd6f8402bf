"""The Export menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSettings
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from rnp_core.analysis import analyze
from rnp_core.checks.drive import Drive
from rnp_core.language import tr
from rnp_core.progress import Progress
from rnp_gui import saving
from rnp_gui.design_files import DesignFiles
from rnp_gui.document import Document
from rnp_gui.jobs import run_with_progress
from rnp_gui.theme import Theme
from rnp_gui.views.mesh_tab import MeshTab
from rnp_gui.widgets.basics import picture_of


def export_menu(
    window: QWidget,
    document: Document,
    files: DesignFiles,
    mesh: MeshTab,
    theme: Theme,
    settings: QSettings,
    announce: Callable[[str], None],
) -> QMenu:
    view = mesh.view

    def export_part(everything: bool = False) -> None:
        from rnp_gui.exporting.dialog import ExportDialog  # late, for a quick launch

        files.settle()
        dialog = ExportDialog(window, document, files.stem, theme.colours, settings)
        if everything:
            dialog.choose_everything()
        dialog.exec()
        dialog.deleteLater()
        if dialog.written:
            announce(tr("Exported {file}", file=dialog.written.name))

    def save_picture() -> None:
        if path := saving.save_picture(window, settings, files.stem, lambda: picture_of(view)):
            announce(tr("Saved {file}", file=path.name))

    def save_animation() -> None:
        from rnp_gui.exporting.animation import animation_job

        job = animation_job(
            document.design, view.camera, theme.colours, view.overlays, mesh.playback.direction
        )
        save_slowly(f"{files.stem}.gif", tr("GIF animation"), tr("Drawing the animation…"), job)

    def save_report() -> None:
        from rnp_core.report.document import report_bytes

        files.settle()
        job = partial(report_bytes, Drive(analyze(document.design)))
        save_slowly(f"{files.stem}-report.pdf", tr("PDF report"), tr("Writing the report…"), job)

    def save_slowly(name: str, kind: str, doing: str, job: Callable[[Progress], bytes]) -> None:
        if path := saving.save_data(
            window, settings, name, kind, lambda: run_with_progress(window, doing, job)
        ):
            announce(tr("Saved {file}", file=path.name))

    menu = QMenu(tr("&Export"), window)
    menu.addAction(tr("&Part or drawing…"), QKeySequence("Ctrl+E"), lambda: export_part())
    menu.addAction(
        tr("&Everything, for the workshop…"),
        QKeySequence("Ctrl+Shift+E"),
        lambda: export_part(everything=True),
    )
    menu.addAction(tr("Calculation &report…"), QKeySequence("Ctrl+P"), save_report)
    menu.addSeparator()
    menu.addAction(tr("&View as a picture…"), save_picture)
    menu.addAction(tr("&Animation as a GIF…"), save_animation)
    return menu
