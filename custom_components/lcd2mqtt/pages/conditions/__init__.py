"""A page's conditions, in Home Assistant's own form.

Home Assistant's functions decide whether each one holds. This package adds what they lack: when to
check again, and a sentence that says why one does not hold.
"""

from .schema import entity_ids, renamed, validate
from .tracker import ConditionTracker

__all__ = ["ConditionTracker", "entity_ids", "renamed", "validate"]
