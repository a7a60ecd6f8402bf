"""New for a machine: a few answers in the machine's own terms, and designs that pass."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QGridLayout, QPushButton, QStackedWidget, QTabBar, QWidget

from rnp_core import Design, DesignError
from rnp_core.design.field import Field, Value
from rnp_core.design.fields import FIELDS, fields_for
from rnp_core.design.machines import MACHINES, Machine
from rnp_core.design.mechanisms import MECHANISMS
from rnp_core.design.presets import presets
from rnp_core.display.duty import assumptions_note, machine_note
from rnp_core.language import later, tr
from rnp_core.studies import new_machine
from rnp_core.units import unit_name
from rnp_gui.document import Document
from rnp_gui.panels.mechanism_picker import MechanismChoice
from rnp_gui.panels.preset_row import preset_tip
from rnp_gui.studies.proposals import ProposalsPage
from rnp_gui.theme import Theme
from rnp_gui.widgets.basics import Choice, column, label, row
from rnp_gui.widgets.job_page import Job
from rnp_gui.widgets.number_box import ValueBox

_RATIO = Field(
    "ratio",
    "",
    later("Ratio"),
    later("Turns of the pinion for one of the table."),
    low=2,
    high=60,
    kind="whole",
)


def _boxes(machine: Machine) -> dict[str, ValueBox]:
    layout = MECHANISMS[machine.mechanism]
    if layout.is_reducer:
        fields = fields_for(layout)
        return {key: ValueBox(fields[key], value) for key, value in machine.usual.items()}
    optional = (
        key for key, each in FIELDS.items() if each.usual == 0 and machine.key in each.machines
    )
    boxes = {
        key: ValueBox(FIELDS[key], machine.usual.get(key), optional=FIELDS[key].usual == 0)
        for key in dict.fromkeys([*machine.usual, "drives", *optional])
    }
    boxes["drives"].show_value(machine.usual.get("drives", 1))
    if not layout.has_rack:
        boxes["ratio"] = ValueBox(_RATIO, new_machine.USUAL_RATIO)
    return boxes


class Answers(QWidget):
    """One machine's questions. They keep their answers while another machine is looked at."""

    changed = Signal()

    def __init__(self, machine: Machine, theme: Theme) -> None:
        super().__init__()
        self.machine = machine
        self.boxes = _boxes(machine)
        numbers = QGridLayout()
        numbers.setVerticalSpacing(4)
        numbers.setRowStretch(len(self.boxes), 1)
        for line, box in enumerate(self.boxes.values()):
            cells = (label(box.field.label), box, label(unit_name(box.field.unit), "muted"))
            for place, widget in enumerate(cells):
                numbers.addWidget(widget, line, place)
            box.changed.connect(self.changed)
            box.follow_typing()

        self.mechanism = MechanismChoice(theme)
        self.mechanism.offer(filter(machine.suits, MECHANISMS.values()))
        self.mechanism.show_mechanism(machine.mechanism)
        self.materials = [Choice(), Choice()]
        self._listed = [each for each in presets("material") if "yield_mpa" in each.numbers]
        self._titles = [label(), label()]
        for choice, usual in zip(
            self.materials, new_machine.usual_materials(machine.key), strict=True
        ):
            for index, preset in enumerate(self._listed):
                choice.addItem(tr(preset.name))
                choice.setItemData(index, preset_tip(preset), Qt.ItemDataRole.ToolTipRole)
            choice.setCurrentIndex(self._listed.index(usual))
        self.choices = column(label(tr("Mechanism")), self.mechanism, spacing=4)
        for title, choice in zip(self._titles, self.materials, strict=True):
            self.choices.addWidget(title)
            self.choices.addWidget(choice)
        self.choices.addStretch(1)
        for choice in (self.mechanism, *self.materials):
            choice.activated.connect(self.changed)
        both = row(numbers, self.choices, spacing=28)
        both.setStretch(1, 1)
        self.setLayout(both)

    def design(self) -> Design:
        layout = MECHANISMS[self.mechanism.currentData()]
        given: dict[str, Value | None] = {key: box.value for key, box in self.boxes.items()}
        if not layout.is_reducer:
            given["kind"] = self.machine.key
        if not layout.is_reducer and given.pop("ratio", None):
            given |= new_machine.counts_for(layout, self.boxes["ratio"].value or 0)
        for table, title, choice in zip(
            layout.material_tables, self._titles, self.materials, strict=True
        ):
            title.setText(fields_for(layout)[f"{table}.name"].label)
            choice.setAccessibleName(title.text())
            given |= self._listed[choice.currentIndex()].changes(table)
        answers = {key: value for key, value in given.items() if value is not None}
        return new_machine.requirements(layout.key, answers, self.machine.title)


class MachinePage(ProposalsPage):
    settle_ms = 400
    chosen = Signal(object)

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.machines = QTabBar()
        self.machines.setExpanding(False)
        self.answers = [
            Answers(machine, theme) for machine in (*MACHINES.values(), new_machine.REDUCER)
        ]
        self._stack = QStackedWidget()
        for answers in self.answers:
            self.machines.addTab(answers.machine.title)
            self._stack.addWidget(answers)
            answers.changed.connect(self.follow)
            for box in answers.boxes.values():
                box.refused.connect(self._explain)
        self.needs, self.assumed = label("", "heading", wrap=True), label("", "note", wrap=True)
        self.close_button = QPushButton(tr("Close"))
        room = (label(self.room.field.label), self.room, label(unit_name("mm"), "muted"))
        needs = row(self.needs, *room)
        needs.setStretch(0, 1)
        parts = (self._stack, needs, self.problem, self.table, self.status)
        last = row(self.assumed, self.close_button, self.apply)
        last.setStretch(0, 1)
        self.setLayout(layout := column(self.machines, *parts, last, spacing=8, margins=(12,) * 4))
        layout.setStretchFactor(self.table, 1)
        for button in self.findChildren(QPushButton):
            button.setAutoDefault(False)  # Enter only ends an entry
        self.machines.currentChanged.connect(self._show_machine)

    def requirements(self) -> Design:
        return self.answers[self.machines.currentIndex()].design()

    def question(self) -> object:
        design = self.requirements()
        self.needs.setText(machine_note(design))
        self.assumed.setText(assumptions_note(design))
        return design, self.room.value, self._typing_fault()

    def job(self) -> Job:
        if fault := self._typing_fault():
            raise DesignError(fault)
        return super().job()

    def _typing_fault(self) -> str:
        return max(
            box.typing_fault for box in self.answers[self.machines.currentIndex()].boxes.values()
        )

    def take(self, chosen: Design) -> None:
        self.chosen.emit(chosen)

    def begin_typing(self) -> None:
        first = next(iter(self.answers[self.machines.currentIndex()].boxes.values()))
        first.setFocus()
        first.selectAll()

    def _explain(self, refusal: str) -> None:
        self.problem.setText(refusal)
        self.problem.show()

    def _show_machine(self, index: int) -> None:
        self._stack.setCurrentIndex(index)
        self.follow()
        self.begin_typing()


class MachineDialog(QDialog):
    """Once it is accepted, ``design`` is the chosen one. It keeps its answers for the next time."""

    def __init__(self, parent: QWidget, document: Document, theme: Theme) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("New for a machine"))
        self.design: Design | None = None
        self.page = MachinePage(document, theme)
        self.setLayout(column(self.page))
        self.resize(1040, 600)
        self.page.chosen.connect(self._take)
        self.page.close_button.clicked.connect(self.reject)

    def ask(self) -> Design | None:
        self.page.begin_typing()
        return self.design if self.exec() else None

    def _take(self, design: Design) -> None:
        self.design = design
        self.accept()
