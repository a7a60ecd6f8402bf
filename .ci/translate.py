"""Bring a language's catalogue up to date, and compile it: python .ci/translate.py ko"""

import ast
import io
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

CHECKOUT = Path(__file__).parents[1]
RESOURCES = CHECKOUT / "resources" / "rnp_resources"
_MARKS = ("tr", "later", "translated")


def sentences() -> dict[str, str]:
    """Every text to translate, with the file in which it first stands."""
    found: dict[str, str] = {}
    for sentence, path in (*_in_the_code(), *_in_the_data()):
        found.setdefault(sentence, path.relative_to(CHECKOUT).as_posix())
    return found


def _in_the_code() -> Iterator[tuple[str, Path]]:
    """Babel's own search would miss those inside an f-string."""
    for path in sorted([*CHECKOUT.glob("core/**/*.py"), *CHECKOUT.glob("rnp_gui/**/*.py")]):
        tree = ast.parse(path.read_bytes())
        calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
        for call in sorted(calls, key=lambda each: each.lineno):
            match call:
                case ast.Call(ast.Name(name), [ast.Constant(str(sentence)), *_]) if name in _MARKS:
                    yield sentence, path


def _in_the_data() -> Iterator[tuple[str, Path]]:
    path = RESOURCES / "materials.toml"
    presets = tomllib.loads(path.read_text(encoding="utf-8"))
    for preset in (*presets["material"], *presets["life"]):
        yield from ((preset[key], path) for key in ("name", "source"))
    for path in sorted(RESOURCES.glob("examples/*.toml")):
        yield tomllib.loads(path.read_text(encoding="utf-8"))["name"], path


def compiled(catalogue: Catalog) -> bytes:
    write_mo(data := io.BytesIO(), catalogue)
    return data.getvalue()


def update(language: str, locale: Path = RESOURCES / "locale") -> None:
    path = locale / language / "LC_MESSAGES" / "messages.po"
    old = read_po(io.BytesIO(path.read_bytes())) if path.exists() else Catalog()
    new = Catalog(language, project="RnP Designer", creation_date=old.creation_date, fuzzy=False)
    new.header_comment = "# RnP Designer. The steps are in docs/development.md."
    for sentence, file in sentences().items():
        new.add(sentence, old[sentence].string if sentence in old else "", [(file, None)])
    for message in new:
        message.flags.clear()  # Babel takes "1 % of" for a placeholder
    write_po(text := io.BytesIO(), new, width=100)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.getvalue())
    path.with_suffix(".mo").write_bytes(compiled(new))
    print(f"{path}: {sum(not message.string for message in new)} left to translate")


if __name__ == "__main__":
    update(*sys.argv[1:2], *map(Path, sys.argv[2:]))
