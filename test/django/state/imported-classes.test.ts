import { expect, test } from "vitest";
import { mayBeOperations } from "../../../src/django/operations/imported-classes.ts";
import { PythonFile } from "../../../src/python/file.ts";

const namesIn = (code) =>
  mayBeOperations(PythonFile.of(Buffer.from(`from django.db import migrations\nfrom shop import ops\n\n${code}\n`)));

test.each([
  'operations = [ops.Drop("a")]',
  'operations = (ops.Drop("a"),)',
  'operations = [\r\n    migrations.RunSQL(""),  # first\r\n    ops.Drop(\r\n"a"),\r\n]',
  'operations = [migrations.RunSQL(""), ops.Drop("a")]',
  'operations = [migrations.SeparateDatabaseAndState(database_operations=[ops.Drop("a")])]',
  'operations.append(ops.Drop("a"))',
  'DROP = ops.Drop("a")',
  "Removal = ops.Drop",
  "class Mine(object, ops.Drop):\n    pass",
  'def fill(\n    apps, editor\n):\n    pass\n\n\nclass Migration:\n    operations = [ops.Drop("a")]',
])("the class of an operation is loaded: %j", (code) => expect(namesIn(code)).toEqual(["shop.ops.Drop"]));

test.each([
  'fields = [("price", ops.MoneyField())]',
  'fields = [(\n    "price",\n    ops.MoneyField(),\n)]',
  'operations = [migrations.AddField("a", "b", field=ops.MoneyField())]',
  "def fill(apps, editor):\n\n    price = ops.Money(1)",
])("other classes are not: %j", (code) => expect(namesIn(code)).toEqual([]));
