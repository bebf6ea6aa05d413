import { python } from "../../scripts/environments.js";
import { planFinishOf } from "../../src/commands/fix.ts";
import { leftByFix } from "../../src/output/fix-text.ts";
import { Branches } from "../support/in-process.ts";
import { run } from "../support/repository.ts";
import { appPackage, createModel, migration, pathOf } from "../support/sources.ts";

export const CAREFUL = 'database = "postgresql"\nlarge-tables = ["*"]\nrules = { breaks-running-code = "warning" }\n';
export const FIRST = "shop.0001_initial";
export const key = (to, more = "") => `ForeignKey(to="shop.${to}", on_delete=models.CASCADE${more && `, ${more}`})`;

export const SHOP = {
  [FIRST]: migration(
    [],
    [
      createModel("Client", { name: "CharField(max_length=20)", code: "CharField(max_length=20, unique=True)" }),
      createModel("Tag"),
      createModel("Order", {
        client: key("client"),
        agent: key("client", 'null=True, default=1, related_name="+"'),
        number: "CharField(max_length=20)",
        slug: "SlugField()",
        total: "IntegerField(default=0)",
        status: 'CharField(max_length=9, null=True, default="new")',
        note: 'TextField(default="it\'s")',
        tags: 'ManyToManyField(to="shop.tag")',
      }),
      createModel("Draft", {
        order: 'OneToOneField(to="shop.order", on_delete=models.CASCADE)',
        tags: 'ManyToManyField(to="shop.tag")',
      }),
    ],
  ),
};

const branches = new Branches({ "oneleaf.toml": CAREFUL, ...appPackage("shop"), ...appPackage("billing") });

const byPath = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [pathOf(name), text]));

export function withChanges(files, changes) {
  const result = byPath(files);
  for (const change of changes) if (change.kind === "rename") delete result[change.from];
  for (const change of changes) result[change.to ?? change.path] = change.after.toString();
  return result;
}

/** `head` is files, or the operations of one migration. */
function sidesOf(head, { fork = {}, ...options }) {
  const isFiles = typeof head === "object" && !Array.isArray(head);
  const last = Object.keys(fork).findLast((name) => /^shop\.\d/.test(name)) ?? FIRST;
  return [
    byPath({ ...SHOP, ...fork }),
    byPath(isFiles ? head : { "shop.0005_change": migration(last, head, options) }),
  ];
}

/** The branch's files after `oneleaf fix`, and the findings that it leaves. */
export async function fixOf(given, { base = {}, ...options } = {}) {
  const [fork, head] = sidesOf(given, options);
  const report = await branches.check({ fork, base, head });
  return { report, fixed: withChanges(head, report.fix), left: leftByFix(report) };
}

/** What `oneleaf fix --finish` plans when `merged` is the base. */
export async function finishOf(merged, head = {}, within = branches) {
  return planFinishOf(await within.analyse({ fork: merged, head }));
}

export async function bothHalves(head, { rows, badRows, ...options } = {}) {
  const result = await halvesIn(branches, ...sidesOf(head, options));
  return { ...result, project: { ...result.project, rows, badRows } };
}

/** Both halves of a fix, as the judge takes them, and what a second run of each would still do. */
export async function halvesIn(within, base, unsafe) {
  const report = await within.check({ fork: base, head: unsafe });
  const [fixed, left] = [withChanges(unsafe, report.fix), leftByFix(report)];
  const secondFix = report.fix.length > 0 ? (await within.check({ fork: base, head: fixed })).fix : [];
  const isHalf = report.findings.some(({ fixable, fix }) => fixable && fix.kind === "release");
  const { changes = [], remainders = [] } = isHalf ? await finishOf({ ...base, ...fixed }, {}, within) : {};
  const finish = withChanges({}, changes);
  const afterwards =
    changes.length > 0 ? (await finishOf({ ...base, ...fixed, ...finish }, {}, within)).remainders : [];
  return {
    project: { base, unsafe, fixed, finish, left: left.map(({ fix }) => fix.kind) },
    fixedCount: report.findings.filter(({ fixable }) => fixable).length,
    reasons: left.map(({ help }) => /because (.*)\./.exec(help)?.[1]),
    secondFix,
    unfinished: [
      ...remainders.filter(({ status }) => status === "left"),
      ...afterwards.filter(({ status }) => status !== "listed"),
    ],
  };
}

/** "safe", or what is wrong, for each project. */
export function judge(projects, postgres) {
  const input = JSON.stringify({ database: JSON.parse(postgres.database()), projects });
  const done = run(python(), ["-B", "test/fix/judge_projects.py"], { input, timeout: 3_600_000 });
  if (done.status !== 0) throw new Error(done.output);
  return JSON.parse(done.stdout);
}
