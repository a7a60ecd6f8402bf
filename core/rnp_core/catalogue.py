"""The catalogue of translations. The English sentence is the key: see docs/development.md."""

import gettext
from functools import cache

from rnp_core import preferences


def translated(sentence: str) -> str:
    """It stays in English if the language has no translation."""
    return _catalogue(preferences.current().language).gettext(sentence) if sentence else ""


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    return gettext.translation("messages", preferences.LOCALE, [language], fallback=True)
