"""The choice between the two gears of an involute pair."""

from rnp_core import Analysis
from rnp_core.language import tr
from rnp_gui.widgets.basics import Choice


class MemberChoice(Choice):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Member"))
        self.setMinimumContentsLength(7)

    def follow(self, analysis: Analysis) -> None:
        names = list(analysis.design.layout.shift_keys)
        if self.count() != len(names):
            self.clear()
            for name in names:
                self.addItem(analysis.design.layout.part_title(name), name)
        self.setVisible(len(names) > 1)
