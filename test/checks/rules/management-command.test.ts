import { casesOf, change, code } from "./support.ts";

const { reports, passes } = casesOf("management-command");
const above = "from django.core import management, serializers\nfrom django.core.management import call_command as run";

reports("warning", {
  loaddata: code('management.call_command("loaddata", "books")', { above }),
  "an alias and any command": code("run(name)", { above }),
  "a lambda": change('migrations.RunPython(lambda *_: run("loaddata", "books"))', { above }),
  "a command's class": code(["from django.core.management.commands import loaddata", "loaddata.Command().handle()"]),
  "the deserializer": code(['for each in serializers.deserialize("json", "[]"):', "    each.save()"], { above }),
});

passes({
  "a function of the same name": code('call_command("loaddata")', { above: "def call_command(name):\n    pass" }),
  "an import alone": code("pass", { above }),
  createcachetable: code('run("createcachetable")', { above }),
  serializing: code('serializers.serialize("json", Book.objects.all())', { above }),
  "a deserializer that is given the historical models": code(
    ["serializers.python.apps = apps", 'run("loaddata", "books")'],
    { above },
  ),
});
