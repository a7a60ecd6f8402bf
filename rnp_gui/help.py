"""The quick guide, and the diagram of the tooth."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLayout, QTextBrowser, QWidget

from rnp_core import preferences
from rnp_core.language import later, tr
from rnp_gui.theme import Colours
from rnp_gui.widgets.basics import column, label
from rnp_resources import ROOT

_MEANINGS = (
    later(
        "The pitch circle rolls on the pitch line without slipping. They touch at the pitch point, "
        "and every contact force points through it."
    ),
    later(
        "Seen from the pinion, a roller's centre moves along the roller path. The tooth's flank is "
        "the curve that the roller touches on that way."
    ),
    later(
        "The profile shift x moves the rollers' centres x modules away from the pitch line. At "
        "x = 0 their path has a sharp point, and they undercut the flank a little. A small shift "
        "cures that."
    ),
    later(
        "The contact ratio β says for how many pitches p a roller stays in contact. A larger β "
        "makes the teeth taller, and their tips thinner."
    ),
)


def show_guide(parent: QWidget) -> None:
    own = ROOT / f"quick-guide.{preferences.current().language}.md"
    text = QTextBrowser()
    text.document().setDocumentMargin(16)
    text.setMarkdown((own if own.exists() else ROOT / "quick-guide.md").read_text(encoding="utf-8"))
    _show(parent, tr("Quick guide"), column(text)).resize(620, 560)


def show_diagram(parent: QWidget, colours: Colours) -> None:
    from rnp_gui.diagram import ToothDiagram

    meanings = (label(tr(each), wrap=True) for each in _MEANINGS)
    _show(parent, tr("Tooth geometry"), column(ToothDiagram(colours), *meanings, margins=(12,) * 4))


def _show(parent: QWidget, title: str, layout: QLayout) -> QDialog:
    dialog = QDialog(parent)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(title)
    dialog.setLayout(layout)
    dialog.show()
    return dialog
