"""The options --language and --units, which any command takes, anywhere on its line."""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rnp_core import preferences
from rnp_core.catalogue import translated
from rnp_core.language import later, tr
from rnp_core.preferences import UNIT_SYSTEMS, Preferences

# These only enter argparse's own words in the catalogue.
later("usage: ")
later("options")
later("positional arguments")
later("show this help message and exit")
later("show program's version number and exit")
later("%(prog)s: error: %(message)s\n")
later("argument %(argument_name)s: %(message)s")
later("the following arguments are required: %s")
later("unrecognized arguments: %s")
later("expected one argument")
later("invalid choice: %(value)r (choose from %(choices)s)")
later("invalid %(type)s value: %(value)r")
later("ambiguous option: %(option)s could match %(matches)s")
later("ignored explicit argument %r")


@contextmanager
def as_asked(arguments: Sequence[str] | None) -> Iterator[list[str]]:
    """Inside this, the options are in force. It gives the other arguments.

    They are read apart, so that the help is translated, and so that "--l" still means "--lines".
    """
    before, system = preferences.chosen(), preferences.system_language()
    parser = argparse.ArgumentParser(prog="rnp-cli", add_help=False, allow_abbrev=False)
    parser.add_argument("--language", choices=preferences.languages(), default=system)
    english = vars(argparse)["_"]
    vars(argparse)["_"] = translated  # its own gettext would follow only the environment
    try:
        preferences.choose(Preferences(system))
        preferences.choose(Preferences(parser.parse_known_args(arguments)[0].language))
        parser.add_argument("--units", choices=UNIT_SYSTEMS, default="metric")
        options, others = parser.parse_known_args(arguments)
        preferences.choose(Preferences(options.language, options.units))
        yield others
    finally:
        vars(argparse)["_"] = english
        preferences.choose(before)


def help_text() -> str:
    return tr(
        "Any command takes --language {languages} and --units metric|inch. Design files, JSON, "
        "sweep columns and cutting files stay metric and English.",
        languages="|".join(preferences.languages()),
    )
