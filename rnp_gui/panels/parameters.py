"""The form: a dozen settings in view, and the rest under More settings or found by a search."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QLabel, QLineEdit, QSizePolicy, QToolButton, QWidget

from rnp_core.design.field import MAX_TEXT_LENGTH, Field
from rnp_core.design.fields import FIELDS
from rnp_core.design.library import shown_name
from rnp_core.display import form, summary
from rnp_core.display.duty import machine_note, needles_note
from rnp_core.display.reducer import bearing_note
from rnp_core.language import tr
from rnp_core.studies.ranges import working_ranges
from rnp_gui.document import Document
from rnp_gui.panels.field_row import FieldRow
from rnp_gui.panels.field_rows import NumberRow, row_for
from rnp_gui.panels.mechanism_picker import MechanismPicker
from rnp_gui.theme import Theme
from rnp_gui.widgets.basics import column, holding, label, row, scrolling
from rnp_resources import ROOT

_RANGES_MS = 250  # during a drag, the other sliders' ranges need not follow every frame


class ParameterPanel(QWidget):
    def __init__(self, document: Document, theme: Theme, settings: QSettings) -> None:
        super().__init__()
        self._document, self._theme, self._settings = document, theme, settings
        self.mechanisms = MechanismPicker(document, theme)
        self.search = QLineEdit(placeholderText=tr("Find a setting"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Find a setting"))
        self.name = QLineEdit(placeholderText=tr("Untitled"), maxLength=MAX_TEXT_LENGTH)
        self.name.setAccessibleName(tr("Name"))
        self.name.setToolTip(tr("The design's name, which goes into its drawings"))
        self._name_row = holding(row(label(tr("Name")), self.name))
        self.more = _folding_heading(tr("More settings"))
        self._nothing_found = label(tr("This design has no such setting."), "muted", wrap=True)

        self.rows: dict[str, FieldRow] = {}  # in the words that each was last seen in
        self._built: dict[Field, FieldRow] = {}  # each when it is first seen
        self._headings: dict[tuple[str, bool], QLabel] = {}
        self._shown: list[QWidget] = []
        self._in_view: set[str] = set()  # a setting stays in view once it has been there
        self._list = column(None, spacing=2, margins=(0, 0, 4, 8))
        self._scroll = scrolling(holding(self._list))
        self._scroll.setObjectName("form")
        head = column(self.mechanisms, self.search, spacing=4, margins=(0, 0, 4, 0))
        self.setLayout(column(head, self._scroll, spacing=0, margins=(10, 8, 0, 0)))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 43))

        self._ranges_due = QTimer(self, interval=_RANGES_MS, singleShot=True)
        self._ranges_due.timeout.connect(self._show_ranges)
        self.name.editingFinished.connect(self._rename)
        self.search.textChanged.connect(self._refresh)
        self.search.returnPressed.connect(self._go_to_first_found)
        self.more.toggled.connect(self._fold)
        document.changed.connect(self._refresh)
        document.replaced.connect(self.search.clear)
        document.replaced.connect(self._forget)
        self._refresh()

    def commit_typing(self) -> None:
        """Take up a value that is typed but not yet entered, before a save or an export."""
        self._rename()
        for each in list(self.rows.values()):
            each.commit()

    def begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def reveal(self, key: str) -> None:
        """Scroll to a field and put the cursor in it."""
        self._bring_into_view({key})
        if (each := self.rows.get(key)) and each in self._shown:
            QTimer.singleShot(0, self, lambda: self._scroll.ensureWidgetVisible(each))  # laid out
            each.take_focus()

    def show_table(self, table: str) -> None:
        """Bring a table's settings to the top; with none, the first settings."""
        keys = [key for key, field in FIELDS.items() if field.table == table]
        if not keys:
            self._forget()
        self._bring_into_view({*keys})
        bar, first = self._scroll.verticalScrollBar(), self.rows[keys[0]] if keys else None
        QTimer.singleShot(0, self, lambda: bar.setValue(first.y() - first.height() if first else 0))

    def _bring_into_view(self, keys: set[str]) -> None:
        self._in_view |= keys
        self.search.clear()
        self._refresh()

    def _forget(self) -> None:
        self._in_view.clear()
        self._refresh()

    def _fold(self, is_open: bool) -> None:
        self._forget()
        if is_open:
            bar = self._scroll.verticalScrollBar()
            QTimer.singleShot(0, self, lambda: bar.setValue(self.more.y()))

    def _go_to_first_found(self) -> None:
        if rows := [each for each in self._shown if isinstance(each, FieldRow)]:
            rows[0].take_focus()

    def _wanted(self) -> list[QWidget]:
        design = self._document.design
        if words := self.search.text().strip():
            found = self._widgets(
                form.grouped(design, form.found_by(design, words)), is_first=False
            )
            name = [self._name_row] if words.lower() in tr("Name").lower() else []
            return [*name, *found] or [self._nothing_found]
        first = form.first_settings(design)
        self._in_view |= form.changed_settings(design)
        others = {*(FIELDS if self.more.isChecked() else self._in_view)}.difference(*first.values())
        return [
            *self._widgets(first, is_first=True),
            self.more,
            *([self._name_row] if self.more.isChecked() else []),
            *self._widgets(form.grouped(design, others), is_first=False),
        ]

    def _widgets(self, groups: form.Groups, is_first: bool) -> list[QWidget]:
        widgets: list[QWidget] = []
        for title, keys in groups.items():
            if title and (title, is_first) not in self._headings:
                self._headings[title, is_first] = label(title, "group" if is_first else "subgroup")
            for key in keys:
                field = self._document.design.fields[key]
                if field not in self._built:
                    self._built[field] = row_for(field, self._document, self._theme, self._settings)
                self.rows[key] = self._built[field]
            widgets += [self._headings[title, is_first]] if title else []
            widgets += [self.rows[key] for key in keys]
        return widgets

    def _lay_out(self, wanted: list[QWidget]) -> None:
        for widget in self._shown:
            self._list.removeWidget(widget)
            if widget not in wanted:
                widget.hide()
        controls: list[QWidget] = [self.mechanisms, self.search]
        for place, widget in enumerate(wanted):
            self._list.insertWidget(place, widget)
            widget.show()
            controls += widget.controls if isinstance(widget, FieldRow) else []
            if widget in (self.more, self._name_row):
                controls.append(self.more if widget is self.more else self.name)
        for first, second in pairwise(controls):
            self.setTabOrder(first, second)
        self._shown = wanted

    def _refresh(self) -> None:
        design, is_dragging = self._document.design, self._document.is_dragging
        if self.name.text() != (name := shown_name(design)):
            self.name.setText(name)
            self.name.setCursorPosition(0)
        if not is_dragging and (wanted := self._wanted()) != self._shown:
            self._lay_out(wanted)
        for each in self._shown:
            # A slider changes no choice.
            if isinstance(each, NumberRow if is_dragging else FieldRow):
                each.refresh()
        if speed := self.rows.get("speed_rpm"):
            speed.show_note(summary.speed_note(design))
        if bearing := self.rows.get("bearing_static_n"):
            bearing.show_note(needles_note(design))
        if bearing := self.rows.get("eccentric_static_n"):
            bearing.show_note(bearing_note(design))
        for key in self.rows.keys() & {"years", "service_hours"}:
            self.rows[key].show_note(machine_note(design) if key in design.given else "")
        if not is_dragging:
            self._show_ranges()
        elif not self._ranges_due.isActive():
            self._ranges_due.start()

    def _show_ranges(self) -> None:
        design = self._document.design
        ranges = working_ranges(design)
        if size := ranges.get("roller_coefficient"):
            ranges["roller_diameter_mm"] = size.times(design.values["module_mm"])
        for key, span in ranges.items():
            if isinstance(each := self.rows.get(key), NumberRow) and each.slider:
                each.slider.show_range(design.values[key], span)

    def _rename(self) -> None:
        if self.name.isModified():
            self.name.setModified(False)
            self._document.adopt(replace(self._document.design, name=self.name.text()), tr("name"))


def _folding_heading(title: str) -> QToolButton:
    icon = QIcon(str(ROOT / "icons" / "right.svg"))
    icon.addFile(str(ROOT / "icons" / "down.svg"), state=QIcon.State.On)
    heading = QToolButton()
    heading.setText(title)
    heading.setIcon(icon)
    heading.setIconSize(QSize(13, 13))
    heading.setCheckable(True)
    heading.setProperty("role", "section")
    heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    heading.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return heading
