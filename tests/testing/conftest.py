import pytest


@pytest.fixture
def no_shrinking(monkeypatch):
    monkeypatch.setattr("loglist.testing._engine.seeded._MOST_SHRINK_STEPS", 0)
