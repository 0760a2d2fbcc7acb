import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

BACKENDS = ["btree", "splay", "biased"]


def pytest_collection_finish():
    # Or each full collection would walk all that the tests have imported.
    gc.freeze()


@pytest.fixture(params=BACKENDS)
def backend(request):
    return request.param


@pytest.fixture(scope="session")
def shared_data():
    """Public data with known answers, which is not part of the project."""
    folder = Path(os.environ.get("LOGLIST_DATA") or Path(__file__).resolve().parents[2] / "shared" / "data")
    if not folder.is_dir():
        pytest.skip("the public data is absent: set LOGLIST_DATA to its folder")
    return folder
