import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["RNP_LANGUAGE"] = "en"  # whatever the system's is
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests themselves run on every core
pytest.register_assert_rewrite("support")


@pytest.fixture
def exported(tmp_path):
    """Export a design, and return the file's path."""
    from rnp_core import export_part

    def export(design, suffix=".dxf", **options):
        path = tmp_path / f"part-{len(list(tmp_path.iterdir()))}{suffix}"
        export_part(design, path, **options)
        return path

    return export


@pytest.fixture(autouse=True)
def plain_preferences():
    """No test leaves its language or its units to the next."""
    from rnp_core import preferences

    yield
    preferences.choose(preferences.PLAIN)
