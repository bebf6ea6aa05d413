/** What branch protection rules and rulesets say about a branch. */
import { rememberSuccess, unique } from "../../core/collections.ts";
import { listed, quoted } from "../../core/words.ts";
import { explain, log } from "../runner.ts";
import { type Api, ApiFailure, hasStatus } from "./client.ts";
import { isFromFork, type Pull } from "./pulls.ts";

/** Why a pull request's head counts as a shared branch, whose migrations keep their names. */
export interface SharedHead {
  /** Plain text that follows "because". */
  readonly reason: string;
  /** Whether this is only assumed because GitHub failed to answer, so that the next run may know better. */
  readonly isOutage?: boolean;
}

interface Rule {
  readonly type: string;
  readonly ruleset_id?: number | bigint;
}

/** Rules about names, commit metadata and files. Teams put them on ordinary feature branches too. */
const HOUSEKEEPING = /_pattern$|^(file|max_file)_|^(required_signatures|copilot_code_review)$/;

const CLASSIC_SIGNATURES = `query($owner: String!, $repo: String!, $ref: String!) {
  repository(owner: $owner, name: $repo) { ref(qualifiedName: $ref) { refUpdateRule { requiresSignatures } } }
}`;

export class Protection {
  readonly #rules = new Map<string, Promise<Rule[]>>();
  readonly #kinds = new Map<string, Promise<"none" | "classic" | "rulesets">>();

  constructor(private readonly api: Api) {}

  /** A fork's branch is never shared, even its `main`: this project is not deployed from it. */
  async sharedHead(pull: Pull): Promise<SharedHead | undefined> {
    const { ref, repo } = pull.head;
    if (isFromFork(this.api, pull)) return undefined;
    if (ref === (pull.base.repo?.default_branch ?? repo?.default_branch)) return { reason: "it is the default branch" };
    const kind = await this.kindOf(ref);
    if (kind === "none") return undefined;
    if (kind === "classic") return { reason: "a branch protection rule covers it" };
    try {
      return await this.sharedByRulesets(ref);
    } catch (error) {
      if (!(error instanceof ApiFailure)) throw error;
      log(explain(error));
      const reason = "GitHub calls it protected, and its rules could not be read";
      return { reason, isOutage: !hasStatus(error, 403, 404) };
    }
  }

  async requiresSignatures(branch: string): Promise<boolean> {
    const rules = await this.rulesOf(branch).catch((error) => {
      // These are the answers of a server, or of a billing plan, that has no rulesets.
      if (hasStatus(error, 403, 404)) return [];
      throw error;
    });
    if (rules.some(({ type }) => type === "required_signatures")) return true;
    return (await this.kindOf(branch)) === "classic" && this.classicRuleRequiresSignatures(branch);
  }

  /** GitHub calls a branch protected under any ruleset, so the rules themselves must show that this one is special. */
  private async sharedByRulesets(branch: string): Promise<SharedHead | undefined> {
    const rules = await this.rulesOf(branch);
    if (rules.length === 0) return { reason: "GitHub calls it protected, but shows no rule that says why" };
    const guarding = rules.filter(({ type }) => !HOUSEKEEPING.test(type));
    if (guarding.length === 0) return undefined;
    // A ruleset that also applies to a made-up name covers every branch. The name has as many slashes as the real one,
    // because `*` in a ruleset's pattern stops at a slash.
    const onAnyBranch = await this.rulesOf(branch.replace(/[^/]+/g, "oneleaf-any-branch"));
    const isOnAnyBranch = ({ type, ruleset_id }: Rule): boolean =>
      onAnyBranch.some((rule) => rule.type === type && rule.ruleset_id === ruleset_id);
    const types = unique(guarding.filter((rule) => !isOnAnyBranch(rule)).map(({ type }) => quoted(type)));
    return types.length > 0 ? { reason: `a ruleset protects it with ${listed(types, 3)}` } : undefined;
  }

  private kindOf(branch: string): Promise<"none" | "classic" | "rulesets"> {
    const { octokit, repo } = this.api;
    return rememberSuccess(this.#kinds, branch, async () => {
      try {
        const { data } = await octokit.rest.repos.getBranch({ ...repo, branch });
        return data.protection?.enabled ? "classic" : data.protected ? "rulesets" : "none";
      } catch (error) {
        if (hasStatus(error, 404)) return "none";
        throw error;
      }
    });
  }

  private rulesOf(branch: string): Promise<Rule[]> {
    const { octokit, repo } = this.api;
    return rememberSuccess(this.#rules, branch, () =>
      octokit.paginate(octokit.rest.repos.getBranchRules, { ...repo, branch, per_page: 100 }),
    );
  }

  /** The REST API shows this setting only to administrators. If GraphQL does not show it either, it counts as off. */
  private async classicRuleRequiresSignatures(branch: string): Promise<boolean> {
    const { octokit, repo } = this.api;
    type Reply = { repository?: { ref?: { refUpdateRule?: { requiresSignatures?: boolean } } } } | undefined;
    try {
      const reply = await octokit.graphql<Reply>(CLASSIC_SIGNATURES, { ...repo, ref: `refs/heads/${branch}` });
      return reply?.repository?.ref?.refUpdateRule?.requiresSignatures === true;
    } catch (error) {
      if (error instanceof ApiFailure && !hasStatus(error, 403, 404)) throw error;
      log(`Assuming that ${quoted(branch)} needs no signatures. ${explain(error)}`);
      return false;
    }
  }
}
