"""Django is set up once, with no apps and a SQLite database in memory, for tests of plain states and functions."""

import django
import pytest
from databases import VENDORS, new_database
from django.conf import settings
from django.db import connections
from projects import Project


def pytest_configure():
    databases = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}}
    settings.configure(DATABASES=databases, USE_TZ=True, DEFAULT_AUTO_FIELD="django.db.models.AutoField")
    django.setup()


@pytest.fixture
def connection():
    """The `default` connection, on a new and empty database."""
    connections["default"] = made = connections.create_connection("default")
    yield made
    if made.connection:
        made.connection.close()
    del connections["default"]


@pytest.fixture
def project(tmp_path):
    """A project on disk, for running a whole entry."""
    return Project(tmp_path.resolve() / "project")


@pytest.fixture(params=VENDORS)
def database(request, tmp_path):
    """The `default` connection, on a new database of each kind in turn."""
    with new_database(request.param, tmp_path) as made:
        yield made
