import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings
from support import SOLAR, write_project

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
gc.set_threshold(200_000, 20, 100)  # as the command does; with Dagster loaded, each collection is slow


def pytest_runtest_setup(item):
    if item.get_closest_marker("libreoffice") and not shutil.which("soffice") and not os.environ.get("CI"):
        pytest.skip("LibreOffice is not installed")


@pytest.fixture
def solar(tmp_path):
    """A workspace with one project, p1, of two yearly periods. See `support.SOLAR` for its figures."""
    write_project(tmp_path / "ws", "renewable-grid", **SOLAR)
    return tmp_path / "ws"
