"""The loaded tooth: its stress field, the stress along its surface, and the figures."""

from dataclasses import replace

import numpy as np
import pyqtgraph as pg

from rnp_core import RootStrength, root_strength
from rnp_core.bending.strength import Member
from rnp_core.display import root
from rnp_core.display.axis import Axis
from rnp_core.display.contact import Picture
from rnp_core.language import later, tr
from rnp_core.messages import Message, Say
from rnp_core.progress import Progress
from rnp_core.units import force_text, stress_text
from rnp_gui.document import Document
from rnp_gui.strength.member_choice import MemberChoice
from rnp_gui.theme import Theme
from rnp_gui.views.paths import pen
from rnp_gui.widgets.basics import column, label, row
from rnp_gui.widgets.chart import ChartArea, add_tag
from rnp_gui.widgets.job_page import Job, JobPage
from rnp_gui.widgets.pages import PAGE_MARGINS
from rnp_gui.widgets.table import Table

_NO_ALLOWABLE = later("The Checks tab sets these stresses against the materials.")
_SIGNED_COLOURS = "CET-D1"  # blue for compression, through a pale grey, to red for tension


class ToothPage(JobPage):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.member = MemberChoice()
        self.field, self.surface = ChartArea(), ChartArea()
        self.table = Table()
        self.table.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 44))
        self.note = label(wrap=True)
        pictures = column(self.field, self.surface, spacing=0)
        pictures.setStretch(0, 2)
        pictures.setStretch(1, 1)
        sides = row(pictures, column(self.member, self.table))
        limits = label(str(Message(Say.ROOT_LIMITS)), "note", wrap=True)
        parts = (self.problem, self.note, sides, limits, self.status)
        self.setLayout(column(*parts, spacing=2, margins=PAGE_MARGINS))
        self.member.activated.connect(self.draw)

    def question(self) -> object:
        self.member.follow(self.document.analysis)
        return self.document.design.mechanism, self.document.design.given

    def job(self) -> Job:
        design = self.document.design

        def solve(progress: Progress) -> tuple[RootStrength, list[Picture]]:
            result = root_strength(design, progress=progress, loaded_mesh=True)
            return result, [*map(root.stress_image, result.members)]

        return solve

    def draw(self) -> None:
        for area in (self.field, self.surface):
            area.reset(self.theme.colours)
        self.hint.setText("")
        self.note.hide()
        if not self.result:
            self.table.show_figures({})
            return
        strength, images = self.result
        member = strength.members[self.member.currentIndex()]
        design = self.document.design
        self.table.show_figures(root.sections(design, replace(strength, members=(member,))))
        self.note.setText(member.note or "")
        self.note.setVisible(bool(member.note))
        self.hint.setText(tr(_NO_ALLOWABLE) if member.safety_factor is None else "")
        self._draw_field(member, images[self.member.currentIndex()])
        self._draw_surface(member)

    def _draw_field(self, member: Member, picture: Picture) -> None:
        colours, stress = self.theme.colours, member.stress
        plot = self.field.add_chart(Axis(unit="mm", is_titled=False), Axis(unit="mm"))
        plot.setAspectLocked(True)
        plot.setMouseEnabled(True, True)
        self.field.add_picture(plot, picture, _SIGNED_COLOURS, Axis(tr("Principal stress"), "MPa"))
        plot.plot(stress.outline.real, stress.outline.imag, pen=pen(colours.muted), antialias=True)
        if section := member.section:
            half = section.width / 2
            plot.plot([-half, half], [section.y] * 2, pen=pen("#1b2430", 1.5))
            add_tag(plot, tr("30° section"), (0, section.y), colours, anchor=(0.5, -0.15))
        point, force = member.tooth.load(stress.case)
        arrow = pg.ArrowItem(
            angle=180 - np.degrees(np.angle(force)),
            headLen=12,
            tailLen=36,
            tailWidth=2,
            pen=None,
            brush=colours.text,
        )
        arrow.setPos(point.real, point.imag)
        plot.addItem(arrow)
        add_tag(
            plot, force_text(member.load_n), (point.real, point.imag), colours, anchor=(1.3, 1.9)
        )
        plot.setRange(
            xRange=(picture.low.real, picture.high.real),
            yRange=(picture.low.imag, picture.high.imag),
            padding=0.04,
        )

    def _draw_surface(self, member: Member) -> None:
        colours, (along, stress) = self.theme.colours, root.surface_curve(member)
        plot = self.surface.add_chart(root.surface_axis(), Axis(unit="MPa"))
        plot.addLine(y=0, pen=pen(colours.border))
        plot.plot(along, stress, pen=pen(colours.accent, 1.8), connect="finite", antialias=True)
        for index, anchor in (
            (np.nanargmax(stress), (-0.15, 0)),
            (np.nanargmin(stress), (1.15, 1)),
        ):
            place = (along[index], stress[index])
            add_tag(plot, stress_text(stress[index]), place, colours, anchor=anchor)
