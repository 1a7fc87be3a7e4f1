"""The systems of the papers, rebuilt over the shared model so that they can be compared."""

from .relatedness import document_counters
from .systems import SYSTEM_NAMES, System, load_system

__all__ = ["SYSTEM_NAMES", "System", "document_counters", "load_system"]
