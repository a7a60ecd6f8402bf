"""A page that lists the sizing's proposals."""

from PySide6.QtWidgets import QHeaderView, QPushButton

from rnp_core import Design, Proposal, size
from rnp_core.design.field import Field
from rnp_core.display.proposals import proposal_cells, proposals_note
from rnp_core.language import later, tr
from rnp_core.progress import Progress
from rnp_gui.document import Document
from rnp_gui.theme import Theme
from rnp_gui.widgets.job_page import Job, JobPage
from rnp_gui.widgets.number_box import ValueBox
from rnp_gui.widgets.table import Table

ROOM = Field(
    "diameter",
    "",
    later("Greatest diameter"),
    later(
        "The room for the largest wheel, over its teeth or rollers; or for a reducer's ring. "
        "Leave it empty for any size."
    ),
    unit="mm",
    low=1,
    high=1e6,
    step=10,
)


class ProposalsPage(JobPage):
    """A subclass lays out ``room``, ``table`` and ``apply``, and gives the next two methods."""

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.room = ValueBox(ROOM, optional=True)
        self.table = Table(labelled=False)
        self.apply = QPushButton(tr("Use this design"))
        self.apply.setProperty("role", "primary")
        self.room.follow_typing()
        self.room.changed.connect(self.follow)
        self.apply.clicked.connect(self._take_the_chosen)
        self.table.doubleClicked.connect(self._take_the_chosen)

    def requirements(self) -> Design:
        raise NotImplementedError

    def take(self, chosen: Design) -> None:
        raise NotImplementedError

    def job(self) -> Job:
        design, room = self.requirements(), self.room.value

        def work(progress: Progress) -> list[Proposal]:
            proposals = size(design, max_diameter_mm=room, progress=progress)
            for each in proposals:
                each.analysis.solve_mesh()  # for its backlash and stiffness
            return proposals

        return work

    def draw(self) -> None:
        rows = [*map(proposal_cells, self.result or [])]
        self.table.fill(list(rows[0]) if rows else [], [list(each.values()) for each in rows])
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setStretchLastSection(True)
        self.table.selectRow(0)
        self.apply.setEnabled(bool(rows))
        self.hint.setText(proposals_note(self.result) if rows else "")

    def _take_the_chosen(self) -> None:
        if self.result:
            self.take(self.result[max(self.table.currentRow(), 0)].analysis.design)
