import { expect, test } from "vitest";
import { keywordsOf } from "../../../src/django/state/field-checks.ts";
import { rangeOf } from "../../../src/django/state/fields.ts";
import { askDjango } from "../../support/django.ts";

const FIELDS = `
import inspect
from django.conf import settings
settings.configure()
from django.contrib.postgres import fields as postgres
from django.db import models
from django.db.backends.base.operations import BaseDatabaseOperations

exported = [getattr(models, name) for name in models.__all__] + [postgres.ArrayField, postgres.HStoreField]
classes = [each for each in exported if inspect.isclass(each) and issubclass(each, models.Field)]
words = {
    name for each in classes for parent in each.__mro__[:-1]
    for name, parameter in list(inspect.signature(parent.__init__).parameters.items())[1:]
    if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
}
key = {"to": "a.B", "on_delete": models.CASCADE}
REQUIRED = {
    "ForeignKey": key, "OneToOneField": key, "ManyToManyField": {"to": "a.B"}, "ArrayField": {"base_field": models.TextField()},
    "GeneratedField": {"expression": models.F("a"), "output_field": models.TextField(), "db_persist": True},
}

def takes(each, word):
    try:
        each(**{word: None, **REQUIRED.get(each.__name__, {})})
    except Exception as error:
        return "unexpected keyword" not in str(error) and "multiple values" not in str(error)
    return True

answer = {
    "keywords": {each.__name__: sorted(word for word in words if takes(each, word)) for each in classes},
    "ranges": {name: [float(end) for end in ends] for name, ends in BaseDatabaseOperations.integer_field_ranges.items()},
}`;

/** Classes that no project uses as they are, or that only old migrations hold, and those without a column. */
const NOT_LISTED = [
  "CommaSeparatedIntegerField",
  "CompositePrimaryKey",
  "Field",
  "ForeignObject",
  "IPAddressField",
  "NullBooleanField",
  "OrderWrt",
];

test("each class takes the keywords, and holds the numbers, that Django's own does", () => {
  const { keywords, ranges } = askDjango(FIELDS, {});
  const listed = Object.keys(keywords).filter((name) => !NOT_LISTED.includes(name));
  const byName = (names, read) => Object.fromEntries(names.map((name) => [name, read(name)]));
  expect(listed.length).toBeGreaterThan(30);
  expect(byName(listed, (name) => keywordsOf(name)?.sort())).toEqual(byName(listed, (name) => keywords[name]));
  expect(byName(Object.keys(ranges), rangeOf)).toEqual(ranges);
});
