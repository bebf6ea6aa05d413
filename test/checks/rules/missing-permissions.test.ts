import { casesOf, chain, code, following } from "./support.ts";

const { reports, passes } = casesOf("missing-permissions");
const MODELS = ['Permission = apps.get_model("auth.permission")', 'T = apps.get_model("contenttypes", "ContentType")'];
const step = (...lines) => ({
  lines: [...MODELS, ...lines],
  above: "from django.contrib.auth.management import create_permissions",
});
const run = (...lines) => chain([step(...lines)]);
const GET = 'Permission.objects.get(codename="lend")';
const GROUP = 'apps.get_model("auth.Group").objects.first().permissions';

reports("warning", {
  "a permission": run(GET),
  "a content type": run('T.objects.using("x").get(model="book")'),
  "permissions that are added": run(`${GROUP}.add(*Permission.objects.filter(codename="lend"))`),
  "permissions that are set": run(`${GROUP}.set(Permission.objects.all())`),
  "a content type to build on": run('Permission.objects.create(content_type=T.objects.filter(model="book").first())'),
  "the live model": code(["from django.contrib.auth.models import Permission", GET]),
  "an ancestor that creates another permission": following(
    [step('Permission.objects.create(codename="burn")'), []],
    [step(GET)],
  ),
});

passes({
  create_permissions: run("create_permissions(config, apps=apps)", GET),
  "create_permissions in a merged parent": following([step("create_permissions(config)")], [step(GET)]),
  "an ancestor that creates the permission": following(
    [step('Permission.objects.create(codename="lend")'), []],
    [step(GET)],
  ),
  get_or_create: run('Permission.objects.get_or_create(codename="lend")'),
  get_for_model: run("T.objects.get_for_model(Book)"),
  "a caught DoesNotExist": run("try:", `    ${GET}`, "except Permission.DoesNotExist:", "    pass"),
  "a clean-up": run(
    'Permission.objects.filter(codename="lend").delete()',
    "for each in Permission.objects.all():",
    "    each.group_set.clear()",
  ),
  "permissions that are revoked": run(`${GROUP}.remove(*Permission.objects.filter(codename="lend"))`),
  "a model of the same name": code('apps.get_model("library.Permission").objects.get()'),
  "the reverse": chain([{ ...step(GET), operations: ["migrations.RunPython(migrations.RunPython.noop, forwards)"] }]),
});
