"""The row that chooses a material or other named data, and keeps the user's own."""

import json
from dataclasses import asdict

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QInputDialog

from rnp_core.design import library
from rnp_core.design.field import Field, Value
from rnp_core.design.presets import Preset, preset_title, presets
from rnp_core.language import later, tr
from rnp_gui.document import Document
from rnp_gui.panels.field_row import FieldRow
from rnp_gui.widgets.basics import Choice, column, label, tooltip


class PresetRow(FieldRow):
    """Fills a table from the bundled data or from sets that the user has kept."""

    def __init__(self, field: Field, document: Document, settings: QSettings) -> None:
        super().__init__(field, document)
        self._settings = settings
        self._kind = library.preset_kind(field.table)
        self._listed: list[Preset] = []
        self._shown: object = None
        self.choice = Choice()
        self.choice.setObjectName(field.key)
        self.choice.setAccessibleName(field.label)
        self.controls.append(self.choice)
        self.rows.insertLayout(0, column(label(field.label), self.choice, spacing=2))
        self.choice.activated.connect(self._choose)

    def refresh(self) -> None:
        super().refresh()
        name, numbers = self.document.design.given.get(self.field.key), self._numbers()
        kept = self._settings.value(f"presets/{self._kind}", "[]")
        if self._shown == (name, numbers, kept):
            return
        self._shown = (name, numbers, kept)
        self._listed = [*presets(self._kind), *self._kept()]
        match = library.matching(self.document.design, self.field.table, self._listed)
        self.choice.clear()
        self.choice.addItems([preset_title(preset.name) for preset in self._listed])
        if match:
            self.choice.setCurrentIndex(self._listed.index(match))
        else:
            self.choice.addItems([name or tr("Own values"), tr("Keep these values as…")])
            self.choice.setCurrentIndex(len(self._listed))
        for index, preset in enumerate(self._listed):
            self.choice.setItemData(index, preset_tip(preset), Qt.ItemDataRole.ToolTipRole)
        self.choice.setToolTip(preset_tip(match) if match else "")

    def _numbers(self) -> dict[str, Value]:
        return library.table_numbers(self.document.design, self.field.table)

    def _kept(self) -> list[Preset]:
        try:
            entries = json.loads(str(self._settings.value(f"presets/{self._kind}", "[]")))
            return [Preset(**entry) for entry in entries]
        except (ValueError, TypeError):  # a damaged settings file
            return []

    def _choose(self, index: int) -> None:
        if index < len(self._listed):
            changes, design = self._listed[index].changes(self.field.table), self.document.design
            is_of_teeth = self.field.table != "roller_material" and self._kind == "material"
            if is_of_teeth and design.inputs.life and "yield_mpa" in self._listed[index].numbers:
                self.propose(changes | {"model": None})  # or the old life data would rate it
            else:
                self.edit(changes)
        elif index > len(self._listed):
            name, accepted = QInputDialog.getText(self, tr("Keep these values"), tr("Name:"))
            if accepted and (name := name.strip()):
                others = [preset for preset in self._kept() if preset.name != name]
                kept = [*others, Preset(name, later("your own values"), self._numbers())]
                self._settings.setValue(f"presets/{self._kind}", json.dumps([*map(asdict, kept)]))
                self.edit({self.field.key: name})
            self._shown = None
            self.refresh()


def preset_tip(preset: Preset) -> str:
    return tooltip(preset_title(preset.name)) + tooltip(
        tr("Source: {source}", source=tr(preset.source))
    )
