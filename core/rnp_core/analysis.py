"""The one analysis that the window, the command line and the exports all show."""

from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from rnp_core.design.model import Design
from rnp_core.errors import UnworkableDesignError
from rnp_core.findings import collect, mesh
from rnp_core.findings.finding import Finding
from rnp_core.geometry.dimensions import Geometry
from rnp_core.geometry.gauge import Gauge, gauge_of
from rnp_core.geometry.pair import Pair
from rnp_core.geometry.pairs import build_pair
from rnp_core.geometry.parts import Part, toothed_part
from rnp_core.geometry.rolling import Rolling
from rnp_core.geometry.teeth import Profile
from rnp_core.loading.elastic import ElasticLoad
from rnp_core.loading.ideal import IdealLoad
from rnp_core.loading.mesh_load import MeshLoad
from rnp_core.loading.reducer import ReducerRating, rate_reducer
from rnp_core.rating.result import Rating, rate


@dataclass(frozen=True)
class Analysis:
    """A design's findings, errors first, its geometry, and its rating unless there is an error."""

    design: Design
    findings: tuple[Finding, ...]
    sizes: Geometry  # without the gauge pins, which take too long for a drag
    rating: Rating | None
    pair: Pair = field(repr=False, compare=False)
    _load: IdealLoad | None = field(default=None, repr=False, compare=False)
    _sibling: "Analysis | None" = field(default=None, repr=False, compare=False)

    @property
    def works(self) -> bool:
        return self.rating is not None

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]

    def required_to_work(self) -> "Analysis":
        """This analysis, or an ``UnworkableDesignError`` that gives its errors."""
        if self.errors:
            raise UnworkableDesignError(" ".join(finding.message for finding in self.errors))
        return self

    @cached_property
    def gauges(self) -> dict[str, Gauge]:
        """For each toothed part of a design that works, if a pin touches both of its flanks."""
        found = {
            part: gauge_of(self.pair, self.design.inputs, part, profile)
            for part, profile in (self.profiles.items() if self.works else ())
        }
        return {part: gauge for part, gauge in found.items() if gauge}

    @cached_property
    def geometry(self) -> Geometry:
        endings = {"cam": [""], "gear1": ["", "_1"], "gear2": ["_2"]}
        names = ("gauge_pin_mm", "over_pins_mm", "over_pins_change_mm")
        measured: dict[str, Any] = {
            name + ending: value
            for part, gauge in self.gauges.items()
            for ending in endings[part]
            for name, value in zip(names, (gauge.pin, gauge.over_pins, gauge.change), strict=True)
        }
        return replace(self.sizes, **measured)

    @cached_property
    def built(self) -> ElasticLoad | None:
        """The loaded mesh, if the design has rollers and works. It is solved when first read."""
        if self.works and isinstance(self.pair, Rolling):
            return ElasticLoad(self.pair, self.design.inputs)
        return None

    @cached_property
    def reducer(self) -> ReducerRating | None:
        """A reducer's own figures, if its loaded mesh carries the load."""
        if self.design.layout.is_reducer and self.built and not self.mesh_errors:
            return rate_reducer(self.built)
        return None

    @property
    def efficiency(self) -> float | None:
        """Of the whole drive. None without a friction, or a loaded mesh that carries the load."""
        if not self.built or self.mesh_errors:
            return None
        return (self.reducer or self.built.rating).efficiency

    @cached_property
    def _elastic_loads(self) -> dict[float, list[ElasticLoad]]:
        return {}

    def _elastic(self, load_ratio: float) -> list[ElasticLoad]:
        assert self.built
        if load_ratio not in self._elastic_loads:
            pair, inputs = self.built.pair, self.design.inputs.under(load_ratio)
            built = self.built if load_ratio == 1 else ElasticLoad(pair, inputs)
            others = [ElasticLoad(pair, each) for each in inputs.without_errors]
            if others and self._sibling:
                others[-1] = self._sibling._elastic(load_ratio)[-1]
            self._elastic_loads[load_ratio] = [built, *others]
        return self._elastic_loads[load_ratio]

    def sharing_with(self, sibling: "Analysis") -> "Analysis":
        """Sharing the mesh without errors with a design that differs only in those."""
        return replace(self, _sibling=sibling if sibling.built else None)

    def under(self, load_ratio: float) -> list[MeshLoad]:
        """The mesh as built, and then without its errors: an error must never improve a check.

        The ideal mesh stands in where there is no loaded one, or it cannot carry its load.
        """
        if self.built and not self.mesh_errors:
            return [*self._elastic(load_ratio)]
        if load_ratio == 1:
            return [self.ideal]
        return [IdealLoad(self.pair, self.design.inputs.under(load_ratio).load)]

    @cached_property
    def loads(self) -> list[MeshLoad]:
        """Under the greatest load of the duty."""
        return self.under(self.design.inputs.duty.greatest)

    def solve_mesh(self) -> None:
        """All its figures at once, which is quicker than one after another."""
        if self.built:
            self.built.solve_everything()

    @cached_property
    def mesh_findings(self) -> tuple[Finding, ...]:
        if self.built is None:
            return ()
        duty = self.design.inputs.duty
        ratios = {1.0, *(abs(row.load_ratio) for row, _ in duty.running if row.load_ratio)}
        others = [load for ratio in sorted(ratios) for load in self._elastic(ratio)]
        return tuple(mesh.findings(self._elastic(duty.greatest), others))

    @property
    def mesh_errors(self) -> list[Finding]:
        return [finding for finding in self.mesh_findings if finding.severity == "error"]

    @property
    def runs_on_a_tip(self) -> bool:
        return any(finding.code == mesh.TIP_CONTACT for finding in self.mesh_findings)

    def chosen_loads(self, loaded_mesh: bool) -> list[MeshLoad]:
        """Raises ``UnworkableDesignError``."""
        if loaded_mesh and self.mesh_errors:
            raise UnworkableDesignError(self.mesh_errors[0].message)
        return self.loads if loaded_mesh else [self.ideal]

    @property
    def ideal(self) -> IdealLoad:
        """The papers' mesh. Raises ``UnworkableDesignError`` for a design that has none."""
        load = self._load or self.required_to_work()._load
        assert load
        return load

    @cached_property
    def profiles(self) -> dict[str, Profile]:
        """The teeth of the ``cam``, if any are left, or of ``gear1`` and ``gear2``."""
        return self.pair.profiles(self.design.inputs)

    def part(self, name: str, tolerance: float, lines: bool) -> Part | None:
        """A whole part within ``tolerance`` mm; None if the rollers leave nothing of it."""
        inputs, like = self.design.inputs, self.pair.toothed_name(name)
        profile = self.profiles.get(like)
        toothed = toothed_part(profile, inputs.hub(like), tolerance, lines) if profile else None
        return self.pair.finished(name, inputs, toothed)

    @property
    def detail_mm(self) -> float:
        """The size of a tooth's features, against which tolerances are judged."""
        return self.pair.detail.item()

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as ``rnp-cli analyze --json`` prints it."""
        return {
            "name": self.design.name,
            "mechanism": self.design.mechanism,
            "findings": [found.to_dict() for found in self.findings],
            "geometry": asdict(self.geometry),
            "rating": asdict(self.rating) if self.rating else None,
        }


def analyze(design: Design) -> Analysis:
    """Check a design's limits, measure it and, if it works, rate it."""
    return _analysis(design, with_advice=True)


def analyze_without_advice(design: Design) -> Analysis:
    """For a drag, or a trial. Its errors have no limits, which take far longer than the rest."""
    return _analysis(design, with_advice=False)


def _analysis(design: Design, with_advice: bool) -> Analysis:
    pair = build_pair(design.layout, design.values)
    if errors := collect.errors(design, pair, with_advice):
        return Analysis(design, tuple(errors), pair.measure(), None, pair)
    load = IdealLoad(pair, design.inputs.load)
    rating = rate(pair, load, design.inputs)
    warnings = collect.warnings(design, pair, rating, with_advice)
    return Analysis(design, tuple(warnings), pair.measure(), rating, pair, load)
