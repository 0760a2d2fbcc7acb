import pytest

from loglist import COMPILED


@pytest.fixture
def backend(backend):
    """Every backend when compiled, and only the default when interpreted, which is much slower."""
    if not COMPILED and backend != "btree":
        pytest.skip("the compiled run covers the same code")
    return backend
