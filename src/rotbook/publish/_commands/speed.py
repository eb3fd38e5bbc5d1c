"""Collect garbage rarely, which saves a rebuild a fifth of its time."""

import atexit
import gc

# A page is a tree of many small, long-lived objects, and the default of 700 has them searched endlessly.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 3_000_000


def prepare_interpreter() -> None:
    """Call this before Sphinx is imported. docs/publishing.md has the measurements."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # Nor need they be searched on the way out.
