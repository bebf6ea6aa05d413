import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { python } from "../../scripts/environments.js";
import { PAGES, YEAR } from "../support/rebasing.ts";
import { forked } from "../support/repository.ts";
import { dataMigration, LEAF, migration } from "../support/sources.ts";

const schema = JSON.parse(
  readFileSync("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json", "utf8"),
);
// The schema is of draft 4, which differs from Ajv's drafts only in these two keys.
const isSarif = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile({
  ...schema,
  $schema: undefined,
  id: undefined,
});

function reports(repository, command = ["check"]) {
  const [json, sarif, gitlab] = ["json", "sarif", "gitlab"].map((format) => {
    const { status, stdout } = repository.oneleaf([...command, "--base", "main", "--format", format]);
    return { status, report: JSON.parse(stdout) };
  });
  expect(isSarif(sarif.report), JSON.stringify(isSarif.errors)).toBe(true);
  expect([sarif.status, gitlab.status]).toEqual([json.status, json.status]);
  const { findings } = json.report;
  const { results } = sarif.report.runs[0];
  const severities = { error: "major", warning: "minor", note: "info" };
  expect(results).toMatchObject(
    findings.map(({ rule, severity, path, line }) => ({
      ruleId: rule,
      level: severity,
      locations: [{ physicalLocation: { artifactLocation: { uri: encodeURI(path) }, region: { startLine: line } } }],
    })),
  );
  expect(gitlab.report).toMatchObject(
    findings.map(({ rule, severity, path, line, message }) => ({
      check_name: rule,
      description: expect.stringContaining(message),
      severity: severities[severity],
      location: { path, lines: { begin: line } },
    })),
  );
  const fingerprints = gitlab.report.map(({ fingerprint }) => fingerprint);
  expect(results.map(({ partialFingerprints }) => partialFingerprints["oneleaf/v1"])).toEqual(fingerprints);
  expect(results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash)).toEqual(fingerprints);
  for (const { ruleId, ruleIndex } of results) {
    const { shortDescription, help, helpUri } = sarif.report.runs[0].tool.driver.rules[ruleIndex];
    expect(shortDescription.text).toMatch(/^\w.{15,}\.$/);
    expect(help.markdown).toContain(`](${helpUri})`);
    expect(readFileSync(helpUri.split("/blob/main/")[1], "utf8")).toContain(`# ${ruleId}\n`);
  }
  return { findings, fingerprints };
}

test("the schema refuses what is not SARIF", () => expect(isSarif({ version: "2.1.0", runs: [{}] })).toBe(false));

test("check gives both reports, whose fingerprints are distinct and outlast moved lines", () => {
  const twice = migration("library.0003_year", ["Custom()", "Custom()"]);
  const repository = forked({ base: PAGES, head: { ...YEAR, "library.0004_café": twice } });
  const before = reports(repository);
  expect(before.findings.filter(({ rule }) => rule === "not-checked")).toHaveLength(2);
  expect(new Set(before.fingerprints).size).toBe(before.findings.length);

  const after = reports(repository.write({ "library.0004_café": `# A comment\n\n${twice}` }));
  expect(after.findings).not.toEqual(before.findings);
  expect(after.fingerprints).toEqual(before.fingerprints);
});

test("a clean branch gives empty reports", () => expect(reports(forked({})).findings).toEqual([]));

test("verify gives them too", () => {
  const fork = { "oneleaf.toml": 'rules = { missing-migration = "off" }' };
  const repository = forked({ fork, head: { "library.0003_fail": dataMigration(LEAF, ["1 / 0"]) } });
  const { findings } = reports(repository, ["verify", "--python", python()]);
  expect(findings).toMatchObject([{ rule: "forward-failed" }]);
});
