"""Working designs for a load and a required life."""

from dataclasses import replace

from rnp_core import Design
from rnp_core.design import links
from rnp_core.design.fields import FIELDS
from rnp_core.display import comparison
from rnp_core.language import tr
from rnp_core.units import unit_name
from rnp_gui.document import Document
from rnp_gui.studies.proposals import ROOM, ProposalsPage
from rnp_gui.theme import Theme
from rnp_gui.widgets.basics import Choice, column, label, row
from rnp_gui.widgets.pages import PAGE_MARGINS

_HELD_KEYS = {"force": ("force_n", "travel_speed_m_min"), "torque": ("torque_nm", "speed_rpm")}
_KEPT_GEOMETRY = (
    "ratio",
    "discs",
    "disc_share",
    "clearance_mm",
    "pin_circle_relief_mm",
    "tip_rounding_mm",
    "pressure_angle_deg",
    "tooth_thinning_mm",
    "tip_shortening",
)


class SizePage(ProposalsPage):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.needs = label(wrap=True)
        self.held = Choice()
        self.held.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.held.addItem(tr("Keep the force and travel speed"), "force")
        self.held.addItem(tr("Keep the torque and pinion speed"), "torque")
        self.held.setAccessibleName(tr("What every proposal keeps"))
        room = row(label(ROOM.label), self.room, label(unit_name(ROOM.unit), "muted"))
        controls = row(self.held, None, room, None, self.apply)
        parts = (self.needs, controls, self.problem, self.table, self.status)
        self.setLayout(column(*parts, spacing=8, margins=PAGE_MARGINS))
        self.held.activated.connect(self.follow)

    def question(self) -> object:
        design = self.document.design
        self.held.setVisible("kind" not in design.given and not design.layout.is_reducer)
        self.held.setEnabled(design.layout.has_rack)
        if not self.held.isEnabled():
            self.held.setCurrentIndex(self.held.findData("torque"))
        design = self.requirements()
        needs = {
            key: value for key, value in design.given.items() if FIELDS[key].table != "geometry"
        }
        said = [
            tr(
                "{field} {value}",
                field=design.fields[key].label,
                value=comparison.input_text(design, key),
            )
            for key in needs
            if FIELDS[key].table in ("application", "load") or key.startswith("required")
        ]
        self.needs.setText(
            tr(
                "{mechanism} for: {needs}. Change these, and the materials, on the left.",
                mechanism=design.layout.title,
                needs=", ".join(said),
            )
        )
        counts = [design.values[key] for key in design.layout.count_keys]
        return (
            design.mechanism,
            needs,
            counts[0] / counts[-1],
            [design.values.get(key) for key in _KEPT_GEOMETRY],
            design.given.get("cutter_tip_radius"),
            self.room.value,
        )

    def requirements(self) -> Design:
        """The design, giving the load and speed that are to be kept."""
        design = self.document.design
        keys = _HELD_KEYS[self.held.currentData()]
        given = {key: float(f"{design.values[key]:.9g}") for key in keys if key in design.values}
        return design.changed(
            {
                key: value
                for key, value in given.items()
                if links.partner(design.layout, key) in design.given
            }
        )

    def take(self, chosen: Design) -> None:
        now = self.document.design
        self.document.propose(replace(chosen, name=now.name, pins=now.pins), tr("size"))
