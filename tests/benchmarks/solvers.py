"""Benchmarks of the solvers and the writers."""

import subprocess
import sys
from functools import partial

import numpy as np
from broken import BROKEN, broken_example
from measuring import Row, medians, peak_memory

import rnp_core
from rnp_core.display.proposals import proposal_cells
from rnp_core.loading.elastic import ElasticLoad
from rnp_core.studies.batch import evaluate
from rnp_core.studies.mesh_columns import LIFE, STRESS, mesh_keys


def analysis(_folder):
    def timed(design):
        return medians(lambda _: rnp_core.analyze(design), repeats=200)[0]

    working = {name: timed(rnp_core.load_example(name)) for name in rnp_core.example_names()}
    slowest = max(working, key=working.get)
    yield Row("Full analysis, sluice gate", working["sluice-gate"], most=3)
    yield Row(f"Full analysis, slowest example ({slowest})", working[slowest], most=3)
    broken = {name: timed(broken_example(name)) for name in BROKEN}
    slowest = max(broken, key=broken.get)
    yield Row(f"Full analysis, slowest design with an error ({slowest})", broken[slowest], most=3)


def loaded_mesh(_folder):
    """One design with all its figures; then in a batch, for a map's figure and for all of them."""
    for name, changes, most, most_in_a_batch in (
        ("sluice-gate", {"clearance_mm": 0.1}, 15, 0.2),
        ("catalogue-crp", {"mounting_error_mm": -0.015}, 15, 0.2),
        ("cycloidal-disc", {"clearance_mm": 0.02}, 30, 0.5),
    ):
        design = rnp_core.load_example(name).changed(changes)
        pair, count = rnp_core.analyze(design).pair, 3000
        (one,) = medians(lambda _, p=pair, d=design: ElasticLoad(p, d.inputs).rating, repeats=40)
        yield Row(f"Loaded mesh, {name}", one, most=most)
        shifts = {"profile_shift": design.values["profile_shift"] * np.linspace(0.9, 1.1, count)}
        figures = [key for key in mesh_keys(design.layout) if key != LIFE]
        batches = (partial(evaluate, design, shifts, mesh=keys) for keys in ([STRESS], figures))
        times = medians(*(lambda _, run=batch: run() for batch in batches), repeats=3)
        strength, everything = (1000 * taken / count for taken in times)
        limit = {"most": 1000 * most_in_a_batch, "unit": "µs"}
        yield Row("In a batch, force and stress", strength, **limit)
        yield Row("In a batch, with backlash, stiffness and error too", everything, **limit)


def sizing(_folder):
    """With every check, and the backlash and stiffness of each proposal."""
    for name in ("hoist", "linear-axis", "indexing-table"):
        design = rnp_core.load_example(name)
        (taken,) = medians(lambda _, d=design: [*map(proposal_cells, rnp_core.size(d))], repeats=5)
        yield Row(f"Sizing, {name}", taken, most=5000)


def whole_commands(folder):
    """Each as a process of its own. The floor is that of ``analyze``, which they all include."""

    def command(*words):
        program = [sys.executable, "-c", "from rnp_core.cli.main import main; main()"]
        return lambda index: subprocess.run(
            [*program, *(word.format(index) for word in words)], capture_output=True, check=True
        )

    for name in ("sluice-gate", "hoist", "linear-axis", "planet-spur", "reducer-steel"):
        design = str(folder / f"{name}.toml")
        rnp_core.save_design(rnp_core.load_example(name), design)
        floor, report, everything = medians(
            command("analyze", design),
            command("report", design, str(folder / "report.pdf")),
            command("export", design, str(folder / name) + "{}", "--everything"),
            repeats=3,
        )
        assert (folder / f"{name}0" / "report.pdf").exists()
        yield Row(f"Report as a process, {name}", report, floor, most=2500)
        yield Row(f"Export everything as a process, {name}", everything, floor, most=6000)


def large_dxf(folder):
    """The floor is ezdxf saving the same polyline, already made."""
    import ezdxf

    design = rnp_core.load_example("sluice-gate").changed({"cam_teeth": 500})
    rnp_core.export_part(design, folder / "cam.dxf")
    document = ezdxf.readfile(folder / "cam.dxf")
    figures = medians(
        lambda _: rnp_core.export_part(design, folder / "cam.dxf"),
        lambda _: document.saveas(folder / "floor.dxf"),
        repeats=7,
    )
    yield Row("DXF of 500 teeth", *figures, most=1000)


def design_maps(_folder):
    from rnp_core.display.study import design_map
    from rnp_core.progress import unwatched
    from rnp_core.studies.sweep import sweep_axes, sweep_grid

    for name in ("sluice-gate", "ring-gear-crg2", "cycloidal-disc"):
        design = rnp_core.load_example(name)
        axes = sweep_axes(design, ranges_around(design, 100))
        figures = medians(
            lambda _, d=design, a=axes: design_map(
                a, sweep_grid(d, a, False, unwatched), "life_cycles"
            ),
            repeats=3,
        )
        yield Row(f"Map of 100 × 100 in the ideal mesh, {name}", *figures, most=1000)


def ranges_around(design, count):
    """Nearly all of these designs work, which is the costly case."""
    shift, ratio = design.values["profile_shift"], design.values["addendum_factor"]
    return {"profile_shift": (shift / 2, 1.5 * shift, count), "addendum_factor": (1, ratio, count)}


def million_designs(folder):
    """Peak memory in MB of rnp-cli sweep. The floor is that of a sweep of one design."""
    design = rnp_core.load_example("sluice-gate")
    rnp_core.save_design(design, folder / "design.toml")

    def sweep(count):
        ranges = ranges_around(design, count).items()
        options = [f"--vary={key}={low}:{high}:{count}" for key, (low, high, _) in ranges]
        arguments = ["sweep", str(folder / "design.toml"), *options]
        return peak_memory(f"from rnp_core.cli.main import main; main({arguments})")

    yield Row("Sweep of a million designs", sweep(1000), sweep(1), most=500, unit="MB")


def one_tooth(_folder):
    from rnp_core.bending.model import solve_tooth
    from rnp_core.bending.tooth import loaded_tooth

    for name in ("sluice-gate", "planet-spur", "cycloidal-disc"):
        analysis = rnp_core.analyze(rnp_core.load_example(name))
        tooth = loaded_tooth(analysis, analysis.design.layout.parts[0], analysis.ideal)
        result = solve_tooth(tooth)
        figures = medians(lambda _, t=tooth: solve_tooth(t), repeats=5)
        yield Row(f"One tooth to {result.error:.1%}, {name}", *figures, most=500)


def contact_against_a_peer(_folder):
    """The floor is ContactMechanics, on the same sphere and grid, and no more accurate."""
    try:
        from ContactMechanics import FreeFFTElasticHalfSpace, make_system
        from SurfaceTopography import Topography
    except ImportError:
        print("| Sphere of 256 × 256 | needs `pip install ContactMechanics` | | | | |")
        return
    from rnp_core.contact.halfspace import solve_pressure

    # Hertz's radius is 1 and his peak pressure 2/π; the grid is 3 across.
    cells, size, force = 256, 3.0, 4 / 3
    x = (np.arange(cells) + 0.5) * size / cells - size / 2
    gap, cell = (x[:, None] ** 2 + x**2) / 2, (size / cells,) * 2
    found = {}

    def ours(_):
        found["ours"] = solve_pressure(gap, cell, 1.0, force)

    def theirs(_):
        half_space = FreeFFTElasticHalfSpace((cells, cells), 1.0, (size, size))
        system = make_system(substrate=half_space, surface=Topography(-gap, (size, size)))
        forces = system.minimize_proxy(external_force=force).jac
        found["theirs"] = np.asarray(forces)[:cells, :cells] / cell[0] ** 2

    taken, floor = medians(ours, theirs, repeats=5)
    hertz = 2 / np.pi * np.sqrt(np.maximum(1 - 2 * gap, 0))
    error, peers = (np.abs(found[who] - hertz).sum() / hertz.sum() for who in ("ours", "theirs"))
    name = f"Sphere of 256 × 256 ({error:.3%} from Hertz; ContactMechanics {peers:.3%})"
    yield Row(name, taken, floor, most_ratio=1 / 3 if error <= peers else 0)


def contact_chain(_folder):
    """The floor is the pressure alone; for memory, a program that only loads the design."""
    from rnp_core.contact.pressure import contact_pressure
    from rnp_core.contact.problem import contact_problem

    changes = {"crown_radius_mm": 2000, "friction": 0.1, "torsion_limit_mpa": 500}
    changes |= {"bending_limit_mpa": 833, "kappa_mpa": 1e4, "contact.lambda": 0.4}
    design = rnp_core.load_example("sluice-gate").changed(changes)
    problem = contact_problem(design)
    figures = medians(
        lambda _: rnp_core.solve_contact(design), lambda _: contact_pressure(problem), repeats=5
    )
    yield Row("From pressure to multiaxial life", *figures, most=2000)
    load = f"import rnp_core; design = rnp_core.load_example('sluice-gate').changed({changes})"
    memories = peak_memory(f"{load}; rnp_core.solve_contact(design)"), peak_memory(load)
    yield Row("From pressure to multiaxial life", *memories, most=500, unit="MB")
