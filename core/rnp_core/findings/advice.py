"""The search for a change of one value that clears a fault and brings no other."""

from collections.abc import Callable

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.fields import FIELDS
from rnp_core.design.links import Values
from rnp_core.design.model import Design, vary
from rnp_core.findings.finding import Fault, Finding, Remedy
from rnp_core.geometry.pair import Pair
from rnp_core.geometry.pairs import build_pair, feature_rules
from rnp_core.language import tr
from rnp_core.units import quantity


def without_advice(fault: Fault) -> Finding:
    keys = tuple(dict.fromkeys(remedy.key for remedy in fault.remedies))
    return Finding(fault.code, fault.severity, fault.problem, keys)


def with_advice(design: Design, fault: Fault) -> Finding:
    keys = without_advice(fault).fields
    if (remedy := _first_remedy(design, fault)) is None:
        advice = tr("No single value clears it without another fault: change several together.")
        return Finding(fault.code, fault.severity, f"{fault.problem} {advice}", keys)
    fields = tuple(dict.fromkeys([remedy.key, *keys]))
    message = f"{fault.problem} {_advice(design, remedy)}"
    return Finding(fault.code, fault.severity, message, fields, remedy.limit)


def advises_more(design: Design, finding: Finding) -> bool:
    """Whether a finding's limit is a least value. A value right on it is taken to be too low."""
    assert finding.limit is not None
    return design.values[finding.fields[0]] <= finding.limit


def spare(design: Design, key: str) -> float:
    """How far beyond a limit a designer would at least go: a hundredth of a module."""
    return 0.01 * design.values["module_mm"] if FIELDS[key].unit == "mm" else 0.01


def _advice(design: Design, remedy: Remedy) -> str:
    assert remedy.limit is not None
    field, value = design.fields[remedy.key], design.values[remedy.key]
    facts = {
        "name": f"{field.label} {field.symbol}".strip(),
        "value": quantity(value, field.unit, "5"),
        "limit": quantity(remedy.limit, field.unit, "5" if abs(remedy.limit) >= 1 else "4"),
    }
    if remedy.farthest > value:
        return tr("{name} is {value}; raise it above {limit}.", **facts)
    return tr("{name} is {value}; lower it below {limit}.", **facts)


def _first_remedy(design: Design, fault: Fault) -> Remedy | None:
    remedies, test = list(fault.remedies), fault.test
    if test and design.values.get("clearance_mm"):
        remedies.append(Remedy("clearance_mm", 0.0))
    troubled = []  # those that clear the fault, but run into another at their limit
    for remedy in remedies:
        if test and remedy.limit is None:
            remedy = _with_limit(design, remedy, lambda pair, _: test(pair))
        if remedy.limit is not None:
            if _brings_no_fault(design, remedy):
                return remedy
            troubled.append(remedy)
    if not troubled or not test:
        return None
    present = _every_fault(build_pair(design.layout, design.values), design.values)

    def this_or_another(pair: Pair, values: Values) -> Array:
        return test(pair) | (_every_fault(pair, values) & ~present).any(axis=0)

    for remedy in troubled:  # farther on, the other fault may be gone too
        remedy = _with_limit(design, remedy, this_or_another)
        if remedy.limit is not None and _brings_no_fault(design, remedy):
            return remedy
    return None


def _brings_no_fault(design: Design, remedy: Remedy) -> bool:
    """Whether the designs just beyond a remedy's limit have no fault that this one lacks."""
    assert remedy.limit is not None
    key, room = remedy.key, remedy.farthest - remedy.limit
    steps = np.sign(room) * np.minimum(spare(design, key) * np.array([1e-3, 1]), abs(room))
    allowed, values = vary(design, {key: np.append(design.values[key], remedy.limit + steps)})
    if not allowed.all():
        return False
    faults = _every_fault(build_pair(design.layout, values), values)
    return not (faults[:, 1:] & ~faults[:, :1]).any()


def _every_fault(pair: Pair, values: Values) -> Array:
    """Shaped (faults, designs)."""
    rows = [test(pair) for test in pair.FAULTS.values()]
    for rule in feature_rules(pair, values):
        rows.append(np.broadcast_to(rule.is_broken(values), pair.pitch.shape))
    return np.vstack(rows)


def _with_limit(design: Design, remedy: Remedy, test: Callable[[Pair, Values], Array]) -> Remedy:
    """With the value nearest to the design's, on the remedy's way, that clears a fault."""
    near, far, limit = design.values[remedy.key], remedy.farthest, None
    fractions = np.linspace(0, 1, 48)[1:]
    for spacing in (fractions**2, fractions, fractions, fractions):
        trials = near + (far - near) * spacing
        allowed, values = vary(design, {remedy.key: trials})
        trials = trials[allowed]
        if not len(trials):
            break
        clear = np.flatnonzero(~test(build_pair(design.layout, values), values))
        if not len(clear):
            break
        near, far = trials[clear[0] - 1] if clear[0] else near, trials[clear[0]]
        limit = float(far)
    return remedy._replace(limit=limit)
