"""verify runs the system checks on the empty database, as `migrate` does."""

import pytest

MODELS = """
from django.core import checks
from django.db import connection, models

class Shelf(models.Model):
    id = models.AutoField(primary_key=True)
    label = models.{field}

@checks.register
def shelves(**_):
    {check}
    return [checks.Warning("This alone stops nothing")]
"""
TOO_LONG = "`migrate` stops at a system check: shop.Shelf.label: (fields.E121) 'max_length' must be a positive integer."


def test_a_check_that_queries_a_table(project):
    project.write("shop/models.py", MODELS.format(field="TextField()", check="Shelf.objects.count()"))
    done = project.verify()
    (finding,) = done.findings
    assert (done.brief, finding["line"]) == (["forward-failed models.py"], 11)
    assert "no such table: shop_shelf" in finding["message"]
    assert done.result["migrations"] == 1


@pytest.mark.parametrize(
    ("settings", "on_the_base", "expected"),
    [
        ("", [], [(None, TOO_LONG)]),
        ("", [TOO_LONG.split("check: ")[1]], [("warning", f"With or without this branch, {TOO_LONG}")]),
        ('SILENCED_SYSTEM_CHECKS = ["fields.E121"]', [], []),
    ],
)
def test_a_check_that_fails(project, settings, on_the_base, expected):
    project.configure(more=settings)
    project.write("shop/models.py", MODELS.format(field="CharField(max_length=-1)", check="pass"))
    done = project.verify(answers={"failed checks": on_the_base})
    assert [(each["severity"], each["message"]) for each in done.findings] == expected
