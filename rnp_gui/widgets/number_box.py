"""A field for one number, in the units that are shown. Its values are metric."""

import math

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractSpinBox, QToolTip

from rnp_core import DesignError
from rnp_core.design.entry import read_entry
from rnp_core.design.field import Field
from rnp_core.numerals import round_step, significant
from rnp_core.units import converted, diametral_pitch, shown_unit
from rnp_gui.overrides import called_by_qt
from rnp_gui.wording import refusal_text


class NumberBox(QAbstractSpinBox):
    """Shows a value and reports what the user enters; it is for the owner to accept it."""

    entered = Signal(object)  # a float, or None for an emptied field
    refused = Signal(str)

    def __init__(self, field: Field, as_pitch: bool = False) -> None:
        """``as_pitch`` shows a module as a diametral pitch."""
        super().__init__()
        self.field, self._as_pitch = field, as_pitch
        self.value: float | None = None
        self._typed: str | None = None
        self.setObjectName(field.key)
        self.setAccessibleName(field.label)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.lineEdit().setPlaceholderText("—")
        self.lineEdit().textEdited.connect(self._note_typing)
        self.editingFinished.connect(self.commit)

    def sizeHint(self) -> QSize:
        return QSize(
            self.fontMetrics().horizontalAdvance("0" * 10) + 30, super().sizeHint().height()
        )

    def show_value(self, value: float | None) -> None:
        self.value = value
        text = "" if value is None else self._text_of(value)
        if text != self.text():
            self.lineEdit().setText(text)
        self.lineEdit().setModified(False)  # so that Undo belongs to the design again
        self._typed = None

    def _text_of(self, value: float) -> str:
        """A converted value has endless digits, and the box has room for six decimals."""
        shown = self._shown(value)
        is_long = shown != value and 1e-5 < abs(shown) < 0.1
        return significant(round(shown, 6) if is_long else shown, 6)

    def _shown(self, value: float) -> float:
        return diametral_pitch(value) if self._as_pitch else converted(value, self.field.unit)

    def commit(self) -> None:
        """Report typed text. Text that is merely shown, and so rounded, never comes back."""
        if (text := self._typed) is None:
            return
        self.show_value(self.value)
        try:
            value = read_entry(text, self.field, self._as_pitch)
        except DesignError as error:
            self.refused.emit(str(error))
        else:
            self.entered.emit(value)

    def _note_typing(self, text: str) -> None:
        self._typed = text

    def stepEnabled(self) -> QAbstractSpinBox.StepEnabledFlag:
        flag = QAbstractSpinBox.StepEnabledFlag
        return flag.StepUpEnabled | flag.StepDownEnabled

    @called_by_qt
    def stepBy(self, steps: int) -> None:
        self.commit()
        field, size = self.field, shown_unit(self.field.unit).size
        value = self._shown(self.value) if self.value else 0
        step = field.step if size == 1 else round_step(field.step / size / 1.5)
        step = 0.25 if self._as_pitch else step
        while field.kind == "real" and 0 < value < step and field.low > 0:
            step /= 10
        if size != 1:  # a converted value is seldom round, so the first step makes it so
            value = step * (math.floor if steps > 0 else math.ceil)(round(value / step, 4))
        shown = round(value + steps * step, 9)
        stepped = diametral_pitch(shown) if self._as_pitch and shown > 0 else round(shown * size, 9)
        if stepped >= field.low or field.low == 0:
            self.entered.emit(min(max(stepped, field.low), field.high))

    @called_by_qt
    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    @called_by_qt
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._typed is not None:
            self.show_value(self.value)
        else:
            super().keyPressEvent(event)


class ValueBox(NumberBox):
    """A number that belongs to no design. It keeps what is allowed, and says why it does not."""

    changed = Signal()

    def __init__(self, field: Field, value: float | None = None, optional: bool = False) -> None:
        super().__init__(field)
        self._optional = optional
        self.typing_fault = ""  # why what is being typed cannot be taken
        self._settled = value
        self.setToolTip(field.help)
        self.show_value(value)
        self.entered.connect(self._take)
        self.refused.connect(self._explain)

    def follow_typing(self) -> None:
        """Take each allowed value as it is typed, so that no result waits for Enter."""
        self.lineEdit().textEdited.connect(self._take_typed)

    def show_value(self, value: float | None) -> None:
        super().show_value(value)
        self._settled = value
        if self.typing_fault:
            self.typing_fault = ""
            self.changed.emit()

    def _take_typed(self, text: str) -> None:
        before = self.value, self.typing_fault
        try:
            value = read_entry(text, self.field)
            if value is not None:
                self.field.checked(value)
            is_missing = value is None and not self._optional
            self.value, self.typing_fault = self._settled if is_missing else value, ""
        except DesignError as error:  # the start of it, such as the 5 of 5,000, must not stay
            self.value, self.typing_fault = self._settled, refusal_text(error, self.field)
        if (self.value, self.typing_fault) != before:
            self.changed.emit()

    def _take(self, value: float | None) -> None:
        try:
            is_new = self._is_new(value)
        except DesignError as error:
            self.refused.emit(refusal_text(error, self.field))
            return
        if is_new:
            self.show_value(value)
            self.changed.emit()

    def _is_new(self, value: float | None) -> bool:
        """Raises ``DesignError`` if it is not allowed."""
        if value is not None:
            self.field.checked(value)
        return value != self.value and (value is not None or self._optional)

    def _explain(self, message: str) -> None:
        QToolTip.showText(self.mapToGlobal(self.rect().bottomLeft()), message, self)
