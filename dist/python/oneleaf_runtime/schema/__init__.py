"""The one comparison of schemas: `differences` of a database's `snapshot` from another, or from one `of_state`."""

from .compare import Difference, differences
from .parts import Column, Index, Schema, Table
from .reading import read_table, snapshot
from .state import of_state

__all__ = ["Column", "Difference", "Index", "Schema", "Table", "differences", "of_state", "read_table", "snapshot"]
