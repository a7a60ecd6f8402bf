"""What every row of the form has in common."""

from PySide6.QtWidgets import QWidget

from rnp_core import DesignError
from rnp_core.design.field import Field, Value
from rnp_core.design.fields import FIELDS
from rnp_core.language import tr
from rnp_gui.document import Document
from rnp_gui.widgets.basics import column, label, tooltip
from rnp_gui.wording import refusal_text


class FieldRow(QWidget):
    """A control with room under it for a note, and for the reason why an entry was refused."""

    def __init__(self, field: Field, document: Document) -> None:
        super().__init__()
        self.field, self.document = field, document
        self.controls: list[QWidget] = []  # in the order of the Tab key
        self.note = label("", "note", wrap=True)
        self.refusal = label("", "refusal", wrap=True)
        self.rows = column(self.note, self.refusal, spacing=1)
        self.setLayout(self.rows)
        self.note.hide()
        self.refusal.hide()
        allowed = tr("Allowed: {allowed}.", allowed=field.allowed) if field.is_number else ""
        self.setToolTip(tooltip(f"{field.help} {allowed}"))

    def take_focus(self) -> None:
        self.controls[0].setFocus()

    def refresh(self) -> None:
        """Show the document's design."""
        self.refusal.hide()

    def commit(self) -> None:
        """Take up what is typed but not yet entered."""

    def show_note(self, text: str) -> None:
        self.note.setText(text)
        self.note.setVisible(bool(text))

    def refuse(self, message: str) -> None:
        self.refusal.setText(message)
        self.refusal.show()

    def set_value(self, value: Value | None) -> None:
        field, name = self.field, f"{self.field.table}.name"
        changes = {field.key: value}
        if name in FIELDS and not field.file_key.startswith("required"):
            changes[name] = None  # these are no longer that material's numbers
        self.edit(changes)

    def propose(self, changes: dict[str, Value | None]) -> None:
        """For a choice that changes other settings too, which the window then names."""
        self.refusal.hide()
        try:
            self.document.propose(self.document.design.changed(changes), self.field.label)
        except DesignError as error:
            self.refresh()
            self.refuse(refusal_text(error, self.field))

    def edit(self, changes: dict[str, Value | None]) -> None:
        self.refusal.hide()
        try:
            self.document.edit(changes, self.field.label)
        except DesignError as error:
            self.refuse(refusal_text(error, self.field))
