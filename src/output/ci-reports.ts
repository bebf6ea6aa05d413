/** Findings for other systems: SARIF 2.1.0, and GitLab's Code Quality report. */
import { createHash } from "node:crypto";
import { version } from "../../package.json";
import { ruleWithId } from "../checks/all-rules.ts";
import { HOMEPAGE, MANUAL } from "../core/address.ts";
import { unique } from "../core/collections.ts";
import type { Finding, Place } from "../core/finding.ts";
import { stringify } from "./json.ts";

export function findingsAsSarif(findings: readonly Finding[]): string {
  const rules = unique(findings.map(({ rule }) => rule));
  const results = withFingerprints(findings).map(({ finding, fingerprint }) => ({
    ruleId: finding.rule,
    ruleIndex: rules.indexOf(finding.rule),
    level: finding.severity,
    // In SARIF's plain text, square brackets start a link.
    message: { text: `${finding.message}\n${finding.help}`.replace(/[\\[\]]/g, "\\$&") + relatedLink(finding) },
    locations: [sarifLocation(finding)],
    ...(finding.related && { relatedLocations: [{ id: 1, ...sarifLocation(finding.related) }] }),
    // GitHub reads only the first key.
    partialFingerprints: { primaryLocationLineHash: fingerprint, "oneleaf/v1": fingerprint },
  }));
  const driver = {
    name: "oneleaf",
    version,
    informationUri: HOMEPAGE,
    rules: rules.map(sarifRule),
  };
  return stringify({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, results }],
  });
}

function sarifRule(id: string): object {
  const { summary, severity } = ruleWithId(id);
  const helpUri = `${MANUAL}/rules/${id}.md`;
  const text = `${summary.replaceAll("`", "")}.`;
  const page = "Its page has the reason, and a bad and a good example";
  return {
    id,
    shortDescription: { text },
    fullDescription: { text },
    help: { text: `${text} ${page}: ${helpUri}`, markdown: `${summary}. [${page}](${helpUri}).` },
    helpUri,
    defaultConfiguration: severity === "off" ? { enabled: false } : { level: severity },
  };
}

/** GitHub shows a related place only if the message links to it. */
function relatedLink({ related }: Finding): string {
  return related ? "\nSee [the other place](1)." : "";
}

function sarifLocation({ path, line }: Place): object {
  const uri = path.split("/").map(encodeURIComponent).join("/");
  return { physicalLocation: { artifactLocation: { uri }, region: { startLine: line } } };
}

const GITLAB_SEVERITIES = { error: "major", warning: "minor", note: "info" };

export function findingsAsGitLab(findings: readonly Finding[]): string {
  return stringify(
    withFingerprints(findings).map(({ finding: { rule, severity, path, line, message, help }, fingerprint }) => ({
      type: "issue",
      check_name: rule,
      description: `${message} ${help}`,
      severity: GITLAB_SEVERITIES[severity],
      fingerprint,
      location: { path, lines: { begin: line } },
    })),
  );
}

/** A fingerprint leaves out the line, so that it stays the same when lines move. Like findings in one file are counted. */
function withFingerprints(findings: readonly Finding[]): { finding: Finding; fingerprint: string }[] {
  const counts = new Map<string, number>();
  return findings.map((finding) => {
    const key = JSON.stringify([finding.rule, finding.path, finding.message.replace(/\b(line |\.py:)\d+/g, "$1")]);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return { finding, fingerprint: createHash("sha256").update(`${key}${count}`).digest("hex") };
  });
}
