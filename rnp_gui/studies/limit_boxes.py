"""The optimiser's limits on backlash, stiffness and transmission error."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from rnp_core.design.field import Field
from rnp_core.design.mechanisms import Mechanism
from rnp_core.language import later, tr
from rnp_core.loading.accuracy import Accuracy, accuracies
from rnp_core.units import unit_name
from rnp_gui.widgets.basics import label
from rnp_gui.widgets.number_box import ValueBox

# In the order of ``accuracies``.
_LABELS = (later("Most backlash"), later("Least stiffness"), later("Most transmission error"))
_HELP = later("In the loaded mesh. Leave it empty for no limit.")


class LimitBoxes(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._kinds: tuple[Accuracy, ...] = ()
        fields = [Field("limit", "", name, _HELP, low=1e-6, high=1e9) for name in _LABELS]
        self.boxes = [ValueBox(field, optional=True) for field in fields]
        self._units = [label("", "muted") for _ in fields]
        self._names = [label(field.label) for field in fields]
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(0, 1)
        for line, (box, unit) in enumerate(zip(self.boxes, self._units, strict=True)):
            box.changed.connect(self.changed)
            for place, widget in enumerate((self._names[line], box, unit)):
                grid.addWidget(widget, line, place)

    @property
    def values(self) -> dict[str, float]:
        entries = zip(self._kinds, self.boxes, strict=False)
        return {kind.key: box.value for kind, box in entries if box.value}

    def follow(self, mechanism: Mechanism) -> None:
        """Limits in other units are cleared."""
        kinds = accuracies(mechanism)
        self.setVisible(bool(kinds))
        if kinds != self._kinds:
            self._kinds = kinds
            self._names[0].setText(
                tr("Most lost motion") if mechanism.is_reducer else tr(_LABELS[0])
            )
            for kind, box, unit in zip(kinds, self.boxes, self._units, strict=False):
                box.field = replace(box.field, unit=kind.unit)
                box.show_value(None)
                unit.setText(unit_name(kind.unit))
