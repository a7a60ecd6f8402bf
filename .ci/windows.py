"""Build the Windows zip, on any system: python .ci/windows.py [FOLDER]

It needs uv and micromamba, and writes into FOLDER, or else into dist. See docs/development.md.
"""

import compileall
import io
import json
import py_compile
import runpy
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).parents[1]
VERSION = runpy.run_path(str(CHECKOUT / "core/rnp_core/version.py"))["__version__"]
PYTHON = "{}.{}".format(*sys.version_info)  # the same as this one, which makes its byte code
STEM = "python" + PYTHON.replace(".", "")
QT = "PySide6-Essentials==6.9.3"  # the newest that also loads under Wine, where it is tried
MOST_BYTES = 140_000_000
UNCHECKED = py_compile.PycInvalidationMode.UNCHECKED_HASH  # unzipping changes a file's time

# Each is one of distlib's launchers, the Python that it starts, and the module with main().
PROGRAMS = {
    "RnP Designer.exe": ("w64.exe", "pythonw.exe", "rnp_gui.app"),
    "rnp-cli.exe": ("t64.exe", "python.exe", "rnp_core.cli.main"),
}
UNUSED_OF_PYTHON = (
    *("site-packages", "test", "idlelib", "tkinter", "turtledemo", "ensurepip", "lib2to3"),
    *("__pycache__", "_test*", "_tkinter*", "_ctypes_test*", "*.pdb", "*.ico", "tcl*", "tk*"),
)
UNUSED_PACKAGES = ("pip", "setuptools", "wheel", "packaging", "tk", "tzdata", "ca-certificates")
QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "OpenGL", "OpenGLWidgets", "Test")
# Of these packages, only what matches is kept. The last two are there for their fonts.
KEPT = {
    "PySide6": (
        *("*.py", "pyside6.abi3.dll", "msvcp*.dll", "vcruntime*.dll", "concrt*.dll"),
        *(f"Qt{name}.pyd" for name in QT_MODULES),
        *(f"Qt6{name}.dll" for name in QT_MODULES),
        *("support/*.py", "plugins/platforms/*", "plugins/iconengines/*", "plugins/styles/*"),
        *(
            "plugins/imageformats/qsvg.dll",
            "plugins/imageformats/qgif.dll",
            "translations/qtbase_ko.qm",
        ),
    ),
    "matplotlib": (
        "__init__.py",
        *(f"mpl-data/fonts/ttf/DejaVuSans{style}.ttf" for style in ("", "-Bold")),
        "mpl-data/fonts/ttf/LICENSE_DEJAVU",
    ),
    "koreanize_matplotlib": ("__init__.py", "fonts/NanumGothic.ttf", "fonts/NanumGothicBold.ttf"),
}
UNUSED = (
    *("bin", "**/tests", "**/*.pyi", "**/*.lib", "**/*.a", "**/*.h", "**/*.pxd", "**/*.pyx"),
    *("pyqtgraph/examples", "PIL/_avif*", "kiwisolver*", "mpl_toolkits"),
    "reportlab/fonts/DarkGarden*",  # a sample font, under the GPL
    *("*.dist-info/direct_url.json", "*.whl", ".lock"),
)


def run(*command: object) -> None:
    subprocess.run([*map(str, command)], check=True)


def remove(path: Path) -> None:
    shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)


def compile_all(folder: Path, **options: bool) -> None:
    assert compileall.compile_dir(
        folder, quiet=1, workers=0, stripdir=str(folder), invalidation_mode=UNCHECKED, **options
    )


def add_python(runtime: Path, licences: Path, scratch: Path) -> None:
    """conda-forge's build, laid out like python.org's embeddable one: it ignores any other."""
    prefix, library = scratch / "conda", scratch / "library"
    channel = ("--override-channels", "-c", "conda-forge", "--platform", "win-64")
    run("micromamba", "create", "-qy", "--no-pyc", "-p", prefix, *channel, f"python={PYTHON}")
    unused = shutil.ignore_patterns(*UNUSED_OF_PYTHON)
    shutil.copytree(prefix / "DLLs", runtime, ignore=unused)
    for pattern in ("python*.exe", "*.dll", "Library/bin/*.dll"):
        # Windows has the C runtime itself, since version 10.
        for path in prefix.glob(pattern):
            if not path.name.startswith(("api-ms-", "ucrtbase", "tcl", "tk")):
                shutil.copy(path, runtime)
    shutil.copytree(prefix / "Lib", library, ignore=unused)
    compile_all(library, legacy=True)
    with zipfile.ZipFile(runtime / f"{STEM}.zip", "w") as archive:
        for path in sorted(library.rglob("*.pyc")):
            archive.write(path, path.relative_to(library))
    (runtime / f"{STEM}._pth").write_text(f"{STEM}.zip\n.\nsite\n")
    for path in prefix.glob("conda-meta/*.json"):
        package = json.loads(path.read_bytes())
        texts = Path(package["extracted_package_dir"], "info", "licenses")
        if texts.is_dir() and package["name"] not in UNUSED_PACKAGES:
            shutil.copytree(texts, licences / f"{package['name']}-{package['version']}")


def install(target: Path, *requirements: object) -> None:
    windows = ("--python-platform", "windows", "--python-version", PYTHON, "--link-mode", "copy")
    run("uv", "pip", "install", "-q", *windows, "--target", target, *requirements)


def add_libraries(site: Path, licences: Path) -> None:
    install(site, "--reinstall-package", "rnp-designer", CHECKOUT, QT)
    for info in site.glob("*.dist-info"):
        copy_licences(info, licences)
    for package, patterns in KEPT.items():
        kept = {path for pattern in patterns for path in (site / package).glob(pattern)}
        for path in {path for path in (site / package).rglob("*") if path.is_file()} - kept:
            path.unlink()
    for pattern in UNUSED:
        for path in list(site.glob(pattern)):
            remove(path)
    compile_all(site)


def copy_licences(info: Path, licences: Path) -> None:
    """A wheel that has no such file names its licence in its metadata."""
    folder = licences / info.stem
    folder.mkdir(parents=True)
    shutil.copy(info / "METADATA", folder / "METADATA.txt")
    listed = (line.split(",")[0] for line in (info / "RECORD").read_text("utf-8").splitlines())
    for number, name in enumerate(listed):
        path = info.parent / name
        is_a_licence = any(word in name.upper() for word in ("LICEN", "COPYING", "NOTICE", "OFL"))
        if is_a_licence and path.suffix not in (".py", ".pyi", ".pyc") and path.is_file():
            taken = (folder / path.name).exists()
            shutil.copy(path, folder / (f"{number}-{path.name}" if taken else path.name))


def add_programs(folder: Path, licences: Path, scratch: Path) -> None:
    """A launcher, the line that names its Python, and a zipped script, one after the other."""
    install(scratch / "tools", "distlib")
    copy_licences(next(scratch.glob("tools/distlib-*")), licences)
    for name, (launcher, python, module) in PROGRAMS.items():
        with zipfile.ZipFile(script := io.BytesIO(), "w") as archive:
            archive.writestr("__main__.py", f"from {module} import main\nraise SystemExit(main())")
        start = (scratch / "tools" / "distlib" / launcher).read_bytes()
        line = f"#!<launcher_dir>\\runtime\\{python}\r\n".encode()
        (folder / name).write_bytes(start + line + script.getvalue())


def build(into: Path) -> Path:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        folder = scratch / "RnP Designer"
        runtime, licences = folder / "runtime", folder / "licences"
        add_python(runtime, licences, scratch)
        add_libraries(runtime / "site", licences)
        add_programs(folder, licences, scratch)
        shutil.copytree(CHECKOUT / ".ci" / "licences", licences, dirs_exist_ok=True)
        shutil.copytree(CHECKOUT / "docs", folder / "manual" / "docs")
        for readme in CHECKOUT.glob("README*.md"):
            shutil.copy(readme, folder / "manual")
        stem = into.absolute() / f"RnP-Designer-{VERSION}-windows"
        return Path(shutil.make_archive(str(stem), "zip", scratch, folder.name))


if __name__ == "__main__":
    result = build(Path(sys.argv[1]) if sys.argv[1:] else CHECKOUT / "dist")
    print(f"Wrote {result}: {result.stat().st_size / 1e6:.1f} MB")
    sys.exit("That is more than 140 MB." if result.stat().st_size > MOST_BYTES else 0)
