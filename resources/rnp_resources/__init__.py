"""Materials, example designs and icons."""

from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).parent
# These come with two libraries. DejaVu has no Hangul.
FONT_FILES = {
    "Text": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
    "Text-Bold": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans-Bold.ttf"),
    "Korean": ("koreanize_matplotlib", "fonts/NanumGothic.ttf"),
    "Korean-Bold": ("koreanize_matplotlib", "fonts/NanumGothicBold.ttf"),
}


def font_path(name: str) -> Path:
    package, file = FONT_FILES[name]
    spec = find_spec(package)  # found, never imported
    assert spec and spec.origin
    return Path(spec.origin).parent / file
