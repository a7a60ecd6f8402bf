"""One row of the form for each kind of field. Each shows the design and edits it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QLabel, QLineEdit, QPushButton

from rnp_core.analysis import analyze
from rnp_core.design import links
from rnp_core.design.choices import CHOICE_TITLES
from rnp_core.design.field import MAX_TEXT_LENGTH, Field, Value
from rnp_core.design.fields import FIELDS
from rnp_core.design.machines import MACHINES
from rnp_core.design.mechanisms import MECHANISMS
from rnp_core.design.model import Design
from rnp_core.design.presets import presets
from rnp_core.display.mesh import backlash_figure
from rnp_core.errors import RnpError
from rnp_core.language import later, tr
from rnp_core.progress import Progress
from rnp_core.rating.life import LIFE_MODELS
from rnp_core.studies.gap_split import best_split
from rnp_core.units import bare, is_inch, unit_name
from rnp_gui.document import Document
from rnp_gui.jobs import Worker
from rnp_gui.panels.duty_dialog import DutyDialog
from rnp_gui.panels.field_row import FieldRow
from rnp_gui.panels.preset_row import PresetRow
from rnp_gui.theme import Theme
from rnp_gui.widgets.basics import Choice, label, restyle, rich, row, tool_button, tooltip
from rnp_gui.widgets.number_box import NumberBox
from rnp_gui.widgets.sliders import RangeSlider
from rnp_gui.wording import refusal_text

_UNIT_WIDTH = 44
_DIAMETRAL_PITCH = Field(
    "diametral_pitch",
    "",
    later("Diametral pitch"),
    later(
        "Teeth for each inch of pitch diameter: a smaller number gives larger teeth. To enter a "
        "module, type its unit, as in 8 mm."
    ),
    symbol="P_d",
    unit="1/in",
)


class NumberRow(FieldRow):
    def __init__(self, field: Field, document: Document) -> None:
        super().__init__(field, document)
        as_pitch = field.key == "module_mm" and is_inch()
        self.box = NumberBox(field, as_pitch)
        self.controls.append(self.box)
        self._shown: object = None
        self.slider: RangeSlider | None = None
        if field.usual is not None:
            self.box.lineEdit().setPlaceholderText(bare(float(field.usual), field.unit))
        if as_pitch:
            field = _DIAMETRAL_PITCH
            self.setToolTip(tooltip(field.help))
            self.box.setAccessibleName(field.label)
        name = QLabel(f"{rich(field.label)}&nbsp; <i>{rich(field.symbol)}</i>")
        name.setTextFormat(Qt.TextFormat.RichText)
        name.setWordWrap(True)
        unit = label(unit_name(field.unit), "muted")
        unit.setFixedWidth(max(_UNIT_WIDTH, unit.sizeHint().width()))
        self.line = row(name, self.box, unit, spacing=5)
        self.line.setStretch(0, 1)
        self.rows.insertLayout(0, self.line)
        self.box.entered.connect(self._enter)
        self.box.refused.connect(self.refuse)

    def take_focus(self) -> None:
        self.box.setFocus()
        self.box.selectAll()

    def commit(self) -> None:
        self.box.commit()

    def add_slider(self, theme: Theme) -> RangeSlider:
        self.slider = RangeSlider(theme, self.field.unit)
        self.slider.setObjectName(f"{self.field.key} slider")
        self.slider.setAccessibleName(self.field.label)
        self.slider.sliderPressed.connect(self.document.begin_drag)
        self.slider.sliderReleased.connect(self.document.end_drag)
        self.slider.slid.connect(self._enter)
        self.rows.insertWidget(1, self.slider)
        self.controls.append(self.slider)
        return self.slider

    def refresh(self) -> None:
        super().refresh()
        key, design = self.field.key, self.document.design
        value, follows = design.values.get(key), key in design.values and key not in design.given
        # A life beyond the model is no fault of any one field.
        findings = (
            each for each in self.document.analysis.findings if each.code != "extrapolated_life"
        )
        state = next((found.severity for found in findings if found.fields[0] == key), "")
        if (value, follows, state) != self._shown:
            self._shown = (value, follows, state)
            self.box.show_value(value)
            restyle(self.box, "follows", follows)
            restyle(self.box, "state", state)

    def _enter(self, value: float | None) -> None:
        field, design = self.field, self.document.design
        other = links.partner(design.layout, field.key)
        if value is None and other and FIELDS[other].required:
            self.edit({other: design.values[other]})  # an emptied stand-in goes back to following
        else:
            self.set_value(value)


class ReliefRow(NumberRow):
    """With a button that shares the radial gap out between the clearance and the relief."""

    def __init__(self, field: Field, document: Document) -> None:
        super().__init__(field, document)
        self._worker = Worker(self)
        self.button = tool_button(
            tr(
                "Split the radial gap into the clearance and the relief that give the least "
                "contact stress. The lost motion may grow."
            )
        )
        self.button.setText(tr("Best split"))
        self.button.setProperty("role", "link")
        self.line.insertWidget(1, self.button)
        self.controls.append(self.button)
        self.button.clicked.connect(self._split)
        document.changed.connect(self._stop)

    def _split(self) -> None:
        self.box.commit()
        self.button.setEnabled(False)
        self._worker.start(partial(_best_split, self.document.design), self._take, self._explain)

    def _stop(self) -> None:
        self._worker.cancel()
        self.button.setEnabled(True)
        self.show_note("")

    def _take(self, found: tuple[dict[str, Value | None], str]) -> None:
        changes, note = found
        self._stop()
        self.propose(changes)
        self.show_note(note)

    def _explain(self, error: RnpError) -> None:
        self._stop()
        self.refuse(refusal_text(error))


def _best_split(design: Design, progress: Progress) -> tuple[dict[str, float], str]:
    """The changes, and what they cost."""
    changes = best_split(design, progress)
    if all(design.values[key] == value for key, value in changes.items()):
        return {}, tr("This is the best split.")
    before, after = (
        backlash_figure(analyze(each), is_solved=True).text
        for each in (design, design.changed(changes))
    )
    return changes, tr("Lost motion: from {before} to {after}.", before=before, after=after)


class ChoiceRow(FieldRow):
    """The first of the ``titles`` stands for a field that is not given."""

    def __init__(self, field: Field, document: Document, titles: dict[str | None, str]) -> None:
        super().__init__(field, document)
        self.choice = Choice()
        self.choice.setObjectName(field.key)
        for value, title in titles.items():
            self.choice.addItem(title, value)
        self.choice.setAccessibleName(field.label)
        self.controls.append(self.choice)
        line = row(label(field.label), self.choice, spacing=20)
        line.setStretch(1, 1)
        self.rows.insertLayout(0, line)
        self.choice.activated.connect(self._choose)

    def refresh(self) -> None:
        super().refresh()
        value = self.document.design.values.get(self.field.key)
        self.choice.setCurrentIndex(max(self.choice.findData(value), 0) if value else 0)

    def _choose(self) -> None:
        self.set_value(self.choice.currentData())


class TextRow(FieldRow):
    def __init__(self, field: Field, document: Document) -> None:
        super().__init__(field, document)
        self.box = QLineEdit(maxLength=MAX_TEXT_LENGTH)
        self.box.setObjectName(field.key)
        self.box.setAccessibleName(field.label)
        self.controls.append(self.box)
        self.rows.insertLayout(0, row(label(field.label), self.box, spacing=20))
        self.box.editingFinished.connect(self.commit)

    def refresh(self) -> None:
        super().refresh()
        if self.box.text() != (text := self.document.design.given.get(self.field.key, "")):
            self.box.setText(text)

    def commit(self) -> None:
        if self.box.isModified():
            self.box.setModified(False)
            self.set_value(self.box.text().strip() or None)


class ModelRow(ChoiceRow):
    def __init__(self, field: Field, document: Document) -> None:
        models = {key: model.title for key, model in LIFE_MODELS.items()}
        super().__init__(field, document, {None: tr("None: by the material")} | models)

    def _choose(self) -> None:
        model = self.choice.currentData()
        if model is None:
            self.edit({"model": None})
        elif model != self.document.design.values.get("model"):
            first = next(p for p in presets("life") if p.numbers["model"] == model)
            self.edit({**first.changes("life")})


class MachineRow(ChoiceRow):
    def __init__(self, field: Field, document: Document) -> None:
        machines = {key: machine.title for key, machine in MACHINES.items()}
        super().__init__(field, document, {None: tr("None: enter the load")} | machines)

    def _choose(self) -> None:
        machine, design = MACHINES.get(self.choice.currentData()), self.document.design
        if machine and not machine.suits(design.layout):
            self.refresh()
            self.refuse(tr("This mechanism does not suit that machine. Choose another one first."))
        elif self.choice.currentData() != design.given.get("kind"):
            self.propose({"kind": machine.key, **machine.usual} if machine else {"kind": None})


class DutyRow(FieldRow):
    def __init__(self, field: Field, document: Document) -> None:
        super().__init__(field, document)
        self.button = QPushButton()
        self.button.setObjectName(field.key)
        self.button.setAccessibleName(field.label)
        self.controls.append(self.button)
        self.rows.insertLayout(0, row(label(field.label), None, self.button))
        self.button.clicked.connect(self._open)

    def refresh(self) -> None:
        super().refresh()
        duty = self.document.design.given.get("duty")
        self.button.setText(tr("Rows: {count}…", count=len(duty.rows)) if duty else tr("Steady…"))

    def _open(self) -> None:
        dialog = DutyDialog(self.window(), self.document.design.given.get("duty"))
        if dialog.exec():
            self.set_value(dialog.duty)
        dialog.deleteLater()


_SPECIAL_ROWS: dict[str, Callable[[Field, Document], FieldRow]] = {
    "model": ModelRow,
    "kind": MachineRow,
    "duty": DutyRow,
    "pin_circle_relief_mm": ReliefRow,
}


def row_for(field: Field, document: Document, theme: Theme, settings: QSettings) -> FieldRow:
    if special := _SPECIAL_ROWS.get(field.key):
        return special(field, document)
    if field.choices:
        titles: dict[str | None, str] = {None: "—"}
        for choice in field.choices:
            titles[None if choice == field.usual else choice] = tr(CHOICE_TITLES[choice])
        return ChoiceRow(field, document, titles)
    if field.file_key == "name":
        return PresetRow(field, document, settings)
    if field.kind == "text":
        return TextRow(field, document)
    number = NumberRow(field, document)
    if any(field.key in each.shaping_keys for each in MECHANISMS.values()):
        number.add_slider(theme)
    return number
