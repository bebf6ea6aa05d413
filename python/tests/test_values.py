import datetime
import functools

import pytest
from django.db import models
from django.utils.translation import gettext_lazy
from oneleaf_runtime.values import comparable


class Size(models.IntegerChoices):
    SMALL = 1


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ([("a", gettext_lazy("b"))], (["a", "b"],)),
        ({"a": 1, "b": {2, 3}}, {"b": {3, 2}, "a": 1}),
        (Size.SMALL, 1),
        (
            datetime.datetime(2020, 1, 1, 1, tzinfo=datetime.timezone(datetime.timedelta(hours=1))),
            datetime.datetime(2020, 1, 1, tzinfo=datetime.timezone.utc),
        ),
    ],
)
def test_what_a_migration_would_write_alike_is_equal(a, b):
    assert comparable(models.TextField(default=a)) == comparable(models.TextField(default=b))


def test_other_values_differ():
    values = [1, "1", [1], models.Q(a=1), models.Q(a=2), functools.partial(int, 1), functools.partial(int, 2), int]
    assert len(set(map(comparable, values))) == len(values)
