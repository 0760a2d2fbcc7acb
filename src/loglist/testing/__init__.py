"""Reference models, and stateful machines that compare a backend with them. Needs the ``testing`` extra."""

from loglist.testing._extra import needs_testing_extra

with needs_testing_extra("sortedcontainers"):
    from loglist.testing import _stored  # noqa: F401
    from loglist.testing._engine.mirror import Mismatch
    from loglist.testing._entry_points import (
        forest_state_machine,
        run_forest_machine,
        run_machine,
        state_machine,
    )
    from loglist.testing._model.forest import ReferenceForest
    from loglist.testing._model.sequence import ReferenceList

__all__ = [
    "Mismatch",
    "ReferenceForest",
    "ReferenceList",
    "forest_state_machine",
    "run_forest_machine",
    "run_machine",
    "state_machine",
]
