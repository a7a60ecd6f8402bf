"""The figures that a designer watches, and the limits of the models behind them."""

from PySide6.QtWidgets import QFrame, QWidget

from rnp_core.display import summary
from rnp_core.display.verdict import headline, verdict_limits
from rnp_gui.document import Document
from rnp_gui.widgets.basics import LiveLabel, column, label, restyle, row

_CARD_WIDTHS = {5: (13, 11, 8, 8, 8, 0), 6: (33, 18, 16, 12, 18, 18)}  # by the number of figures


class Card(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title, self.value, self.detail = (
            LiveLabel(role, on_a_card=True) for role in ("note", "figure", "note")
        )
        self.setLayout(
            column(self.title, self.value, self.detail, spacing=0, margins=(10, 4, 6, 4))
        )

    def show_figure(self, figure: summary.Figure) -> None:
        self.title.setText(figure.label)
        self.value.setText(figure.text)
        self.detail.setText(figure.detail)
        restyle(self.value, "state", figure.state)


class Headline(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._cards = [Card() for _ in range(max(_CARD_WIDTHS))]
        self.cards: list[Card] = []  # those in view
        self.limits = label("", "note", wrap=True)
        self._row = row(*self._cards, spacing=8)
        self.setLayout(column(self._row, self.limits, spacing=3))
        document.changed.connect(self._refresh)
        document.checker.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        checker = self._document.checker
        figures = headline(self._document.analysis, checker.verdict, checker.greatest_torque)
        if len(figures) != len(self.cards):
            self.cards = self._cards[: len(figures)]
            for index, width in enumerate(_CARD_WIDTHS[len(figures)]):
                self._row.setStretch(index, width)
                self._cards[index].setHidden(not width)
                restyle(self._cards[index].value, "tight", len(figures) == len(self._cards))
        for card, figure in zip(self.cards, figures, strict=True):
            card.show_figure(figure)
        self.limits.setText(" ".join(verdict_limits(self._document.design)))
