"""The one reader of SQL. `read(text, vendor)` gives the statements, and each says what it drops and writes."""

from .effects import Drop, Write
from .names import comparisons_in, databases_named
from .statements import Statement, read, texts_of
from .tokens import Table

__all__ = ["Drop", "Statement", "Table", "Write", "comparisons_in", "databases_named", "read", "texts_of"]
