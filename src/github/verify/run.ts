/** `mode: verify`: runs the workspace's migrations, and reports through annotations and the summary. */
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { context } from "@actions/github";
import { verify } from "../../commands/verify.ts";
import { UserError } from "../../core/errors.ts";
import type { Verdict } from "../../core/report.ts";
import { bytesIfFile } from "../../core/tree.ts";
import { quoted } from "../../core/words.ts";
import { trustWorkspace } from "../../git/github.ts";
import { type Checkout, openCheckout } from "../../git/repository.ts";
import { requireWorkTree } from "../../load/request.ts";
import { verificationAsJson } from "../../output/json.ts";
import { paragraphs, prose } from "../../output/markdown.ts";
import { findingsAsMarkdown } from "../../output/markdown-findings.ts";
import { recordedSections } from "../../output/markdown-tables.ts";
import { findingsAsText, tally } from "../../output/text.ts";
import type { Environment } from "../../runtime/locate.ts";
import { actionHome } from "../home.ts";
import { failsOn, type Inputs } from "../inputs.ts";
import { annotate, explain, fail, log, PLAIN_TERMINAL, setOutputs, writeSummary } from "../runner.ts";
import { analyseWorkspace } from "./base.ts";

/** These run with the base repository's secrets and a token that can write, even for a stranger's pull request. */
const PRIVILEGED_EVENTS = ["pull_request_target", "workflow_run", "issue_comment"];

/** Tokens by name, git settings that may hold one, and the files through which a step gives orders to the runner. */
const WITHHELD =
  /^(INPUT_|ACTIONS_|GIT_CONFIG_(COUNT|KEY|VALUE|PARAMETERS)|(GITHUB|GH)_(\w*TOKEN|ENV|PATH|OUTPUT|STATE|STEP_SUMMARY)$)/i;
const ANY_TOKEN = /\b(gh[pousr]|github_pat)_\w{20}/;

const CHECK_OUT =
  "`mode: verify` needs `actions/checkout` and the project's dependencies before it. Check `working-directory` too.";

export async function runVerifyMode(inputs: Inputs): Promise<void> {
  let rebase: Verdict = "blocked";
  try {
    refusePrivilegedEvent();
    const workspace = process.env.GITHUB_WORKSPACE ?? process.cwd();
    const checkout = await openWorkspace(workspace, inputs);
    const root = requireWorkTree(checkout, CHECK_OUT);
    const analysis = await analyseWorkspace(checkout, inputs);
    rebase = analysis.report.rebase;
    const options = { python: pythonOf(workspace, inputs), env: withoutTokens(inputs.token), progress: log };
    const { findings, migrations, summary, files } = await verify(root, analysis, options);

    log(`${findingsAsText(findings, { ...PLAIN_TERMINAL, read: (path) => bytesIfFile(files, path) })}${summary}`);
    annotate(findings);
    const details = [{ text: prose(summary) }, ...recordedSections(migrations)];
    await writeSummary(findingsAsMarkdown(findings, "in running the migrations", actionHome(), details));
    setOutputs(rebase, verificationAsJson(findings, migrations));
    if (failsOn(inputs, findings)) fail(`${tally(findings)} in running the migrations.`);
  } catch (error) {
    await writeSummary(
      paragraphs(["### ❌ The migrations could not be run", ...explain(error).split("\n").map(prose)]),
    );
    setOutputs(rebase, verificationAsJson([], []));
    throw error;
  }
}

function refusePrivilegedEvent(): void {
  if (!PRIVILEGED_EVENTS.includes(context.eventName)) return;
  throw new UserError(
    `\`mode: verify\` refuses to run under ${quoted(context.eventName)}: it executes the branch's code, and that event would give the code your secrets.`,
    "Run it in a workflow of its own, on `pull_request`.",
  );
}

async function openWorkspace(workspace: string, { workingDirectory }: Inputs): Promise<Checkout> {
  const folder = join(workspace, workingDirectory);
  if (!existsSync(folder) || readdirSync(folder).length === 0)
    throw new UserError(`${quoted(folder)} holds no checkout.`, CHECK_OUT);
  trustWorkspace();
  return openCheckout(folder);
}

/** A relative path may start at the working directory or at the workspace. */
function pythonOf(workspace: string, { python, workingDirectory }: Inputs): string {
  const places = python.includes("/") ? [resolve(workspace, workingDirectory, python), resolve(workspace, python)] : [];
  return places.find(existsSync) ?? python;
}

function withoutTokens(token: string): Environment {
  // Anything shorter is a placeholder, which an innocent value might hold.
  const forms = token.length < 8 ? [] : [token, Buffer.from(`x-access-token:${token}`).toString("base64")];
  const isClean = ([name, value = ""]: [string, string | undefined]): boolean =>
    !WITHHELD.test(name) && !ANY_TOKEN.test(value) && !forms.some((form) => value.includes(form));
  return Object.fromEntries(Object.entries(process.env).filter(isClean));
}
