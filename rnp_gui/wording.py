"""Wording that several parts of the window share."""

from rnp_core import DesignError, RnpError
from rnp_core.design.field import Field
from rnp_core.display.names import without_keys


def refusal_text(error: RnpError, own: Field | None = None) -> str:
    """With the names that the form shows. ``own`` is the field of a box outside any design."""
    return without_keys(str(error), error.fields if isinstance(error, DesignError) else (), own)
