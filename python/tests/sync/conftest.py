import pytest
from databases import new_database
from sync.developer import new_developer


@pytest.fixture
def developer(tmp_path):
    """On SQLite."""
    with (
        new_database("sqlite", tmp_path) as connection,
        new_developer(tmp_path.resolve() / "clone", connection) as made,
    ):
        yield made


@pytest.fixture
def each_developer(tmp_path, database):
    """On each kind of database in turn."""
    with new_developer(tmp_path.resolve() / "clone", database) as made:
        yield made
