"""RnP Designer without its window. The names listed here are the public API: see docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from rnp_core.analysis import Analysis, analyze
from rnp_core.bending.strength import RootStrength, root_strength
from rnp_core.checks.check import Check
from rnp_core.checks.verdict import Verdict, check
from rnp_core.contact.result import Contact, solve_contact
from rnp_core.design.file import design_text, load_design, parse_design, save_design
from rnp_core.design.library import example_names, example_text, load_example
from rnp_core.design.model import Design
from rnp_core.errors import (
    DesignError,
    ExportError,
    FileError,
    NoSolutionError,
    RnpError,
    SolverError,
    UnworkableDesignError,
)
from rnp_core.findings.finding import Finding
from rnp_core.geometry.dimensions import Geometry
from rnp_core.rating.result import Rating
from rnp_core.studies.fixes import Fix, suggest_fix
from rnp_core.version import __version__

if TYPE_CHECKING:
    from rnp_core.contact.fits import SpecimenFit, WeibullFit, fit_pitting, fit_specimens
    from rnp_core.contact.measurements import FatigueTests, read_tests
    from rnp_core.export.formats import Exported, export_part
    from rnp_core.report.document import write_report
    from rnp_core.report.workshop import export_everything
    from rnp_core.studies.optimum import Optimum, optimize
    from rnp_core.studies.sizing import Proposal, size
    from rnp_core.studies.sweep import sweep

# These load on first use, so that the window opens sooner.
_LATE = {
    "contact.fits": ("SpecimenFit", "WeibullFit", "fit_pitting", "fit_specimens"),
    "contact.measurements": ("FatigueTests", "read_tests"),
    "export.formats": ("Exported", "export_part"),
    "report.document": ("write_report",),
    "report.workshop": ("export_everything",),
    "studies.optimum": ("Optimum", "optimize"),
    "studies.sizing": ("Proposal", "size"),
    "studies.sweep": ("sweep",),
}

__all__ = [
    "Analysis",
    "Check",
    "Contact",
    "Design",
    "DesignError",
    "ExportError",
    "Exported",
    "FatigueTests",
    "FileError",
    "Finding",
    "Fix",
    "Geometry",
    "NoSolutionError",
    "Optimum",
    "Proposal",
    "Rating",
    "RnpError",
    "RootStrength",
    "SolverError",
    "SpecimenFit",
    "UnworkableDesignError",
    "Verdict",
    "WeibullFit",
    "__version__",
    "analyze",
    "check",
    "design_text",
    "example_names",
    "example_text",
    "export_everything",
    "export_part",
    "fit_pitting",
    "fit_specimens",
    "load_design",
    "load_example",
    "optimize",
    "parse_design",
    "read_tests",
    "root_strength",
    "save_design",
    "size",
    "solve_contact",
    "suggest_fix",
    "sweep",
    "write_report",
]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name):
        for module, names in _LATE.items():
            if name in names:
                return getattr(import_module(f"rnp_core.{module}"), name)
        raise AttributeError(f"module 'rnp_core' has no attribute {name!r}")
