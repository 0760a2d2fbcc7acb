"""Where the public data lies. docs/development.md says what it is."""

import os
from pathlib import Path

DATA = Path(os.environ.get("LOGLIST_DATA") or Path(__file__).resolve().parents[2] / "shared" / "data")
