"""The pressure map, its profile along the face, and the stress below the surface."""

from PySide6.QtWidgets import QPushButton

from rnp_core import Contact
from rnp_core.display import contact as display
from rnp_core.display.axis import Axis
from rnp_core.language import tr
from rnp_core.units import stress_text
from rnp_gui.contact.page import ContactPage, show_if_any
from rnp_gui.document import Document
from rnp_gui.theme import Theme
from rnp_gui.views.paths import pen
from rnp_gui.widgets.basics import Choice, column, row
from rnp_gui.widgets.chart import ChartArea, add_tag, marks
from rnp_gui.widgets.pages import PAGE_MARGINS


class PressurePage(ContactPage):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.plan, self.below = ChartArea(), ChartArea()
        self.measure = Choice()
        self.measure.setAccessibleName(tr("Stress below the surface"))
        self.measure.addItem(tr("Section: greatest shear"), "shear")
        self.measure.addItem(tr("Section: von Mises stress"), "von_mises")
        self.crown = QPushButton()
        self.crown.setProperty("role", "fix")
        self.crown.setToolTip(tr("It lowers the peak pressure by which pitting is rated"))
        document.checker.changed.connect(self._offer_crown)
        pictures = row(self.plan, self.below, spacing=0)
        pictures.setStretch(0, 6)
        pictures.setStretch(1, 5)
        sides = row(pictures, column(self.table, self.crown, self.measure, spacing=4))
        parts = (self.problem, self.notes, sides, self.status)
        self.setLayout(column(*parts, spacing=2, margins=PAGE_MARGINS))
        self.measure.activated.connect(self.draw)
        self.crown.clicked.connect(self._use_crown)

    def draw(self) -> None:
        for area in (self.plan, self.below):
            area.reset(self.theme.colours)
        result = self.result
        notes = result.cautions if result else ()
        show_if_any(self.notes, " ".join(map(str, notes)))
        self.measure.setVisible(bool(result))
        self._offer_crown()
        self.table.show_figures(display.sections(self.document.design, result) if result else {})
        if isinstance(result, Contact):
            self._draw_pressure(result)
            self._draw_section(result)

    def _draw_pressure(self, result: Contact) -> None:
        colours, picture = self.theme.colours, display.pressure_map(result)
        title = Axis(tr("Pressure"), "MPa")
        plan = self.plan.add_chart(Axis(unit="mm", is_titled=False), Axis(tr("Rolling"), "mm"))
        face = self.plan.add_chart(Axis(tr("Along the face"), "mm"), title, row=1)
        self.plan.add_picture(plan, picture, "inferno", title, margin=20)
        along, pressure = display.face_profile(result)
        face.plot(along, pressure, pen=pen(colours.accent, 1.8), antialias=True)
        _, place = result.pressure.rated
        peak = result.max_pressure_mpa
        face.plot([place], [peak], **marks(colours.text))
        add_tag(face, stress_text(peak), (place, peak), colours, anchor=(0.5, 1.25))
        face.setYRange(0, 1.25 * pressure.max(), padding=0)
        # A small contact on a wide face is shown close up.
        width = (picture.high - picture.low).real
        span = max(along[0], picture.low.real - width), min(along[-1], picture.high.real + width)
        for plot in (plan, face):
            plot.setXRange(*span, padding=0.01)
        plan.setYRange(picture.low.imag, picture.high.imag, padding=0)

    def _draw_section(self, result: Contact) -> None:
        colours, is_von_mises = self.theme.colours, self.measure.currentData() == "von_mises"
        picture = display.stress_section(result, is_von_mises)
        plot = self.below.add_chart(Axis(tr("Rolling"), "mm"), Axis(tr("Depth"), "mm"))
        title = Axis(tr("Von Mises stress") if is_von_mises else tr("Greatest shear"), "MPa")
        self.below.add_picture(plot, picture, "inferno", title)
        low, high = picture.low, picture.high
        plot.setRange(xRange=(low.real, high.real), yRange=(low.imag, high.imag), padding=0)
        if result.critical_depth_mm:
            plot.addLine(y=-result.critical_depth_mm, pen=pen("#ffffff"))
            add_tag(
                plot,
                tr("critical depth"),
                (low.real, -result.critical_depth_mm),
                colours,
                anchor=(0, 0),
            )

    def _offer_crown(self) -> None:
        crown = self.document.checker.crown
        self.crown.setVisible(bool(crown and self.result and not self.result.problem.is_rig))
        if crown and (radius := crown["crown_radius_mm"]):
            self.crown.setText(tr("Use a crown radius of {radius:mm}", radius=radius))
        else:
            self.crown.setText(tr("Use a straight face"))

    def _use_crown(self) -> None:
        self.document.edit(self.document.checker.crown or {}, tr("crown"))
