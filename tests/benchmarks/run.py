"""Measure each speed target: python tests/benchmarks/run.py

It uses the display if there is one, which should hold 2800 × 900. Times are medians, unless a row
says otherwise. Name benchmarks to run only those. Exit status 1 means that a target was missed.
"""

import os
import sys
import tempfile
from pathlib import Path

import solvers
import window

BENCHMARKS = (
    window.launch,
    window.korean_launch,
    window.dragged_slider,
    window.slider_against_the_first_release,
    window.whole_verdict,
    window.coarse_map,
    window.animation,
    window.memory_growth,
    window.at_rest,
    solvers.analysis,
    solvers.loaded_mesh,
    solvers.sizing,
    solvers.large_dxf,
    solvers.whole_commands,
    solvers.design_maps,
    solvers.million_designs,
    solvers.one_tooth,
    solvers.contact_against_a_peer,
    solvers.contact_chain,
)


def main():
    by_name = {benchmark.__name__: benchmark for benchmark in BENCHMARKS}
    if not set(sys.argv[1:]) <= by_name.keys():
        sys.exit(f"The benchmarks are: {', '.join(by_name)}")
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    print("| Measure | At most | Measured | Floor | Ratio | Met |\n|---|---|---|---|---|---|")
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or by_name:
            for row in by_name[name](Path(folder)):
                missed |= not row.is_met
                print(row, flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
