/** All that the Action tells its runner. Text passes through `printable`, so that none of it can be a command. */
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as core from "@actions/core";
import { createColors } from "picocolors";
import { version } from "../../package.json";
import { messageOf, UserError } from "../core/errors.ts";
import type { Finding } from "../core/finding.ts";
import type { Verdict } from "../core/report.ts";
import { printable } from "../core/words.ts";
import type { Terminal } from "../output/text.ts";

/** For the renderers of output/text.ts, whose result goes to `log`. */
export const PLAIN_TERMINAL: Terminal = { colours: createColors(false), read: () => undefined };

/** A runner shows no more than these of each severity. */
const MOST_ANNOTATIONS = 10;

function escaped(text: string): string {
  return text.trimEnd().split("\n").map(printable).join("\n");
}

export function log(text: string): void {
  core.info(escaped(text));
}

export function warn(text: string): void {
  core.warning(escaped(text));
}

/** Fails the step. */
export function fail(text: string): void {
  core.setFailed(escaped(text));
}

/** The cause and the way out. For a bug, the versions and the stack trace that a bug report needs. */
export function explain(error: unknown): string {
  if (error instanceof UserError) return `${error.message}\n${error.help}`;
  const trace = (error instanceof Error && error.stack) || messageOf(error);
  return `This is a bug in oneleaf ${version} (Node ${process.version}), not a fault of yours. Please report it.\n${trace}`;
}

export function annotate(findings: readonly Finding[]): void {
  for (const [level, emit] of Object.entries({ error: core.error, warning: core.warning, note: core.notice })) {
    const shown = findings.filter(({ severity }) => severity === level).slice(0, MOST_ANNOTATIONS);
    for (const { rule, path, line, message, help } of shown) {
      emit(escaped(`${message}\n${help}`), { title: `oneleaf: ${rule}`, file: printable(path), startLine: line });
    }
  }
}

export async function writeSummary(markdown: string): Promise<void> {
  if (!process.env.GITHUB_STEP_SUMMARY) return;
  try {
    await core.summary.addRaw(markdown, true).write();
  } catch (error) {
    warn(`The job summary could not be written: ${messageOf(error)}`);
  }
}

/** A new folder that the runner removes when the job ends. */
export function temporaryFolder(): string {
  return mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), "oneleaf-"));
}

/** @param json is written to a file, whose path becomes the output `report`. */
export function setOutputs(rebase: Verdict, json: string, commit = ""): void {
  const report = join(temporaryFolder(), "report.json");
  writeFileSync(report, json);
  for (const [name, value] of Object.entries({ rebase, commit, report })) core.setOutput(name, value);
}
