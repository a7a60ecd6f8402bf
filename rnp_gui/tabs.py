"""The tabs. Those of several pages import what they need when they are first shown."""

from collections.abc import Callable

from rnp_core.language import later, tr
from rnp_gui.document import Document
from rnp_gui.theme import Theme
from rnp_gui.widgets.pages import PagedTab


def _studies(document: Document, theme: Theme) -> PagedTab:
    from rnp_gui.studies import compare, design_map, optimise, size, sweep

    return PagedTab(
        (tr("Map"), design_map.MapPage(document, theme)),
        (tr("Sweep"), sweep.SweepPage(document, theme)),
        (tr("Optimise"), optimise.OptimisePage(document, theme)),
        (tr("Size from requirements"), size.SizePage(document, theme)),
        (tr("Compare"), compare.ComparePage(document)),
    )


def _root_strength(document: Document, theme: Theme) -> PagedTab:
    from rnp_gui.strength import shift, tooth

    def name_the_study() -> None:
        is_reducer = document.design.layout.is_reducer
        tab.pages.setTabText(
            1, tr("Against eccentricity") if is_reducer else tr("Against profile shift")
        )

    tab = PagedTab(
        (tr("Tooth"), tooth.ToothPage(document, theme)), ("", shift.ShiftPage(document, theme))
    )
    document.changed.connect(name_the_study)
    name_the_study()
    return tab


def _contact(document: Document, theme: Theme) -> PagedTab:
    from rnp_gui.contact import life, pressure

    return PagedTab(
        (tr("Pressure and stress"), pressure.PressurePage(document, theme)),
        (tr("Life and test data"), life.LifePage(document, theme)),
    )


BUILDERS: dict[str, Callable[[Document, Theme], PagedTab]] = {
    "studies": _studies,
    "root": _root_strength,
    "contact": _contact,
}
TITLES = {
    "mesh": later("Mesh"),
    "checks": later("Checks"),
    "studies": later("Studies"),
    "root": later("Root strength"),
    "contact": later("Contact"),
}
