"""Made-up values for a field. The same arguments always give the same values."""

from __future__ import annotations

import datetime
import decimal
import re
import uuid
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.validators import BaseValidator, MinLengthValidator, MinValueValidator
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

from ..tables import Field

START = datetime.datetime(2020, 1, 1, 12)
SHAPES = {
    "POINT": "POINT({} 1)",
    "LINESTRING": "LINESTRING(0 0, {} 1)",
    "POLYGON": "POLYGON((0 0, {} 0, 1 1, 0 0))",
    "MULTIPOINT": "MULTIPOINT(({} 1))",
    "MULTILINESTRING": "MULTILINESTRING((0 0, {} 1))",
    "MULTIPOLYGON": "MULTIPOLYGON(((0 0, {} 0, 1 1, 0 0)))",
}


def value_for(field: Field, number: int, serial: int, connection: BaseDatabaseWrapper) -> object:
    """The first candidate that passes the field's validators. If none does, the first that the field can store.

    Numbers and dates are made from `number`, which is small. Text is made from `serial`, which is unique to the row.
    """
    storable = []
    for candidate in _candidates(field, number, serial, connection):
        # A custom field may raise anything.
        with suppress(Exception):
            value = field.to_python(candidate)
            field.get_db_prep_save(value, connection)
            storable.append(value)
            field.run_validators(value)
            return value
    return storable[0] if storable else None


def _candidates(field: Any, number: int, serial: int, connection: BaseDatabaseWrapper) -> Iterator[object]:
    choices = [value for value, _ in field.flatchoices if value not in (None, "")]
    if choices:
        yield choices[(number - 1) % len(choices)]
    kind = field.get_internal_type()
    default = _default(field)
    # A JSON default has the shape that the project's code expects.
    if isinstance(default, (dict, list) if kind == "JSONField" else str) and str(default)[:1] in ("{", "["):
        yield default
    if kind == "ArrayField":
        yield [value_for(field.base_field, number, serial, connection)] * (field.size or 1)
    elif kind.endswith("RangeField"):
        yield field.range_type(*(value_for(field.base_field, 2 * number + end, serial, connection) for end in (0, 1)))
    elif hasattr(field, "geom_type"):
        yield SHAPES.get(field.geom_type, SHAPES["POINT"]).format(number)
    elif kind.endswith(("IntegerField", "AutoField", "FloatField", "DecimalField")):
        yield from _numbers(field, number)
    else:
        yield from _of_kind(kind, number, serial)
    # Text that a later migration will cast: a generic relation's key, or a document.
    if re.search(r"(^|_)(id|pk)$", field.name or "") and not field.unique:
        yield str(number)
    elif "json" in (field.name or ""):
        yield f'{{"key": {serial}}}'
    yield from _texts(field, serial)
    if default is not None:
        yield default


def _default(field: Field) -> object:
    """Calls only `dict` and `list`. Another callable may read the clock, or query through today's models."""
    if callable(field.default):
        return field.default() if field.default in (dict, list) else None
    return field.default


def _of_kind(kind: str, number: int, serial: int) -> list[object]:
    moment = START + datetime.timedelta(days=number, minutes=number)
    by_kind: dict[str, list[object]] = {
        # One true row is all that a constraint such as "only one is the default" allows.
        "BooleanField": [number == 1],
        "NullBooleanField": [number == 1],
        "DateField": [moment.date()],
        "DateTimeField": [moment.replace(tzinfo=datetime.timezone.utc if settings.USE_TZ else None)],
        "TimeField": [moment.time()],
        "DurationField": [datetime.timedelta(minutes=number)],
        "UUIDField": [uuid.UUID(int=serial, version=4)],
        "BinaryField": [str(serial).encode()],
        "GenericIPAddressField": [f"192.0.2.{serial % 256}", f"2001:db8::{serial % 0xFFFF:x}"],
        "IPAddressField": [f"192.0.2.{serial % 256}"],
        "JSONField": [{"key": serial}, {}, []],
        "HStoreField": [{"key": str(serial)}],
    }
    return by_kind.get(kind, [])


def limits_of(field: Field, kind: type[BaseValidator]) -> list[Any]:
    return [each.limit_value for each in field.validators if isinstance(each, kind) and not callable(each.limit_value)]


def _numbers(field: Field, number: int) -> Iterator[object]:
    step = decimal.Decimal(1).scaleb(-(field.decimal_places or 0)) if isinstance(field, models.DecimalField) else 0.01
    yield number
    for least in sorted(limits_of(field, MinValueValidator), reverse=True):
        yield from (least + number - 1, least)
    yield number * step


def _texts(field: Field, serial: int) -> Iterator[str]:
    """Short, so that they also fit a column that a migration narrows."""
    room = field.max_length or 200
    least = max([0, *limits_of(field, MinLengthValidator)])
    for form in ("a{}", "a{}@example.com", "https://example.com/{}", "A{}", "{}", "+1202555{:04}", "#{:06}"):
        yield form.format(serial).rjust(least, form[0] if form[0].isalpha() else "0")[-room:]
    letters = "".join(chr(ord("a") + int(digit)) for digit in str(serial))
    yield from (text[-room:] for text in (letters, letters.upper(), str(serial).zfill(room)))
