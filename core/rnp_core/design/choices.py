"""What the window calls each word that a field can take."""

from rnp_core.design.machines import MACHINES
from rnp_core.language import later

CHOICE_TITLES = {
    "none": later("None"),
    "standard": later("Standard"),
    "fixed": later("Fixed pin"),
    "bush": later("Bush"),
    "needles": later("Needles"),
    "plates": later("Pins in two plates"),
    "one_piece": later("One piece"),
    "one_end": later("One end"),
    "both_ends": later("Both ends"),
    "rollers": later("Rollers"),
    "balls": later("Balls"),
    "fine": later("Fine, ISO 2768-f"),
    "medium": later("Medium, ISO 2768-m"),
    "coarse": later("Coarse, ISO 2768-c"),
    "very_coarse": later("Very coarse, ISO 2768-v"),
    "through_hardened": later("Through-hardened"),
    "case_hardened": later("Case-hardened"),
    "nitrided": later("Nitrided"),
    "cast_iron": later("Cast iron"),
} | {key: machine.english_title for key, machine in MACHINES.items()}
