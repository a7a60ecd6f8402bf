"""What a proposal, a fix or another mechanism changed in a design, so that nothing is hidden."""

from rnp_core.design.model import Design
from rnp_core.display.reducer import bearing_note
from rnp_core.display.summary import field_name, value_text
from rnp_core.geometry import blank
from rnp_core.language import tr


def changes_text(before: Design, after: Design) -> str:
    """The entered values that are different, and the features and inputs that were dropped."""
    changed, removed = [], []
    for key, field in after.fields.items():
        if key not in before.given and key not in after.given:
            continue
        old, new = (
            value_text(field, each.values[key]) if key in each.values else None
            for each in (before, after)
        )
        if old and new and old != new and field.applies(before.kind) and field.applies(after.kind):
            changed.append(
                tr(
                    "{name} from {old} to {new}",
                    name=field_name(field, after.layout),
                    old=old,
                    new=new,
                )
            )
        elif old and not new and (field.applies(after.kind) or field.table in blank.TABLES):
            removed.append(field_name(field, after.layout))
    sentences = [tr("Changed: {changes}.", changes="; ".join(changed))] if changed else []
    if removed:
        sentences.append(tr("Removed: {names}.", names="; ".join(removed)))
    if (bearing := bearing_note(after)) != bearing_note(before):
        sentences.append(bearing)
    return " ".join(sentences).strip()
