"""The window's language and units: the user's choice, its menus, and what Qt needs for it."""

from collections.abc import Callable

from PySide6.QtCore import QLibraryInfo, QLocale, QSettings, QTranslator
from PySide6.QtGui import QActionGroup, QFontDatabase
from PySide6.QtWidgets import QApplication, QMenu

from rnp_core import preferences
from rnp_core.language import tr
from rnp_core.preferences import UNIT_SYSTEMS, Preferences
from rnp_resources import FONT_FILES, font_path

# To be found by one who cannot read the rest.
_OWN_NAMES = {"en": "English", "ko": "한국어 (Korean)"}


def wanted(settings: QSettings) -> Preferences:
    language, units = (str(settings.value(key, "")) for key in Preferences._fields)
    return Preferences(
        language if language in preferences.languages() else preferences.system_language(),
        units if units in UNIT_SYSTEMS else "metric",
    )


def put_in_force(shown_as: Preferences) -> None:
    """For the windows that are made from now on."""
    preferences.choose(shown_as)
    application = QApplication.instance()
    assert application
    for old in application.findChildren(QTranslator):
        application.removeTranslator(old)
        old.setParent(None)
    of_qt = QTranslator(application)  # for its own buttons and dialogs
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if shown_as.language != "en" and of_qt.load(f"qtbase_{shown_as.language}", folder):
        application.installTranslator(of_qt)
    if shown_as.language == "ko":
        _provide_hangul()


def _provide_hangul() -> None:
    """On a system that has no Korean font, take those of the reports. DejaVu has the symbols."""
    if not QFontDatabase.families(QFontDatabase.WritingSystem.Korean):
        for name in FONT_FILES:
            QFontDatabase.addApplicationFont(str(font_path(name)))
        font = QApplication.font()
        font.setFamilies([font.family(), "DejaVu Sans", "NanumGothic"])
        QApplication.setFont(font)


def add_menus(view: QMenu, settings: QSettings, show_as: Callable[[Preferences], None]) -> None:
    now = preferences.chosen()

    def choose(key: str, value: str) -> None:
        settings.setValue(key, value)
        show_as(now._replace(**{key: getattr(wanted(settings), key)}))

    languages = {"system": tr("Follow the system")} | {
        code: _OWN_NAMES.get(code) or QLocale(code).nativeLanguageName()
        for code in preferences.languages()
    }
    is_the_systems = settings.value("language", "system") == "system" and (
        now.language == preferences.system_language()
    )
    add_choices(
        view.addMenu(tr("&Language")),
        languages,
        "system" if is_the_systems else now.language,
        lambda code: choose("language", code),
    )
    systems = {"metric": tr("Metric: mm, N, MPa"), "inch": tr("Inch: in, lbf, ksi")}
    add_choices(view.addMenu(tr("&Units")), systems, now.units, lambda key: choose("units", key))


def add_choices(
    menu: QMenu, titles: dict[str, str], chosen: str, choose: Callable[[str], None]
) -> None:
    group = QActionGroup(menu)
    for key, title in titles.items():
        action = menu.addAction(title)
        action.setCheckable(True)
        action.setChecked(key == chosen)
        action.triggered.connect(lambda _=False, key=key: choose(key))
        group.addAction(action)
