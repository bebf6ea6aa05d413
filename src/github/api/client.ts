/** The client for one repository's API: proxies, time limits, retries and rate limits. */
import { setTimeout as sleep } from "node:timers/promises";
import { defaults } from "@actions/github/lib/utils";
import { Octokit, RequestError } from "octokit";
import { version } from "../../../package.json";
import { UserError } from "../../core/errors.ts";
import { explain, log } from "../runner.ts";

const REQUEST_LIMIT_MS = 30_000;

/** How long a run may wait for rate limits in all. A runner's minutes cost money, and the next run catches up. */
const MOST_WAITING_MS = 5 * 60_000;

/** What GitHub asks of a client that it has limited without saying for how long. */
const USUAL_PAUSE_MS = 60_000;

export class ApiFailure extends UserError {
  constructor(
    message: string,
    help: string,
    /** Octokit also gives 500 for a reply that never arrived. */
    readonly status: number,
  ) {
    super(message, help);
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ApiFailure && statuses.includes(error.status);
}

export class Api {
  readonly octokit: Octokit;
  /** Whether the token, by its form, writes as a person and not as a bot. */
  readonly isPersonal: boolean;
  #waitingLeftMs = MOST_WAITING_MS;
  #rateLimitFailure: ApiFailure | undefined;
  #login: Promise<string | undefined> | undefined;

  constructor(
    token: string,
    readonly repo: { readonly owner: string; readonly repo: string },
  ) {
    this.isPersonal = /^(gh[pou]_|github_pat_|[\da-f]{40}$)/.test(token);
    this.octokit = new Octokit({
      auth: token,
      baseUrl: defaults.baseUrl?.replace(/\/$/, ""),
      userAgent: `oneleaf/${version}`,
      request: { fetch: fetchWhole },
      retry: { retries: 2, retryAfterBaseValue: 250, doNotRetry: [400, 401, 403, 404, 409, 410, 422, 429, 451, 501] },
      // The plugin pauses before every write, and would sleep for up to an hour.
      throttle: { enabled: false },
    });
    this.octokit.hook.wrap("request", (request, options) =>
      this.sendWithinRateLimit(async () => request(options), `${options.method} ${options.url}`),
    );
  }

  /** Whom the token writes as. Undefined if GitHub does not say. */
  login(): Promise<string | undefined> {
    this.#login ??= this.octokit.graphql<{ viewer: { login: string } }>("query { viewer { login } }").then(
      (reply) => reply?.viewer?.login,
      (error) => {
        log(`GitHub did not say whose token this is. ${explain(error)}`);
        return undefined;
      },
    );
    return this.#login;
  }

  private async sendWithinRateLimit<Reply>(send: () => Promise<Reply>, route: string): Promise<Reply> {
    // Each pause uses up waiting time, so the loop ends.
    for (let attempt = 0; ; attempt++) {
      if (this.#rateLimitFailure) throw this.#rateLimitFailure;
      try {
        return await send();
      } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        const pause = pauseAskedFor(error, attempt);
        if (pause === undefined) throw failure(error, route);
        const seconds = Math.ceil(pause / 1000);
        if (pause > this.#waitingLeftMs) {
          const limited = new ApiFailure(
            `GitHub's rate limit holds for another ${seconds} s.`,
            "Run again after that.",
            429,
          );
          // GraphQL has a limit of its own, and every query here is optional.
          if (!route.endsWith("/graphql")) this.#rateLimitFailure = limited;
          throw limited;
        }
        log(`Waiting ${seconds} s for GitHub's rate limit.`);
        this.#waitingLeftMs -= pause;
        await sleep(pause);
      }
    }
  }
}

/** Octokit takes a reply that breaks off for an empty one, so a list of comments would seem to lack ours. */
async function fetchWhole(url: string, options: RequestInit): Promise<Response> {
  const throughProxy: typeof fetch = defaults.request?.fetch;
  const response = await throughProxy(url, { ...options, signal: AbortSignal.timeout(REQUEST_LIMIT_MS) });
  const body = await response.clone().text();
  if (response.ok && body !== "") JSON.parse(body);
  return response;
}

function pauseAskedFor({ status, message, response }: RequestError, attempt: number): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const headers = response?.headers ?? {};
  const atLeastOneSecond = (pause: number): number => Math.max(pause || 0, 1000 * 2 ** attempt);
  if (headers["retry-after"] !== undefined) return atLeastOneSecond(Number(headers["retry-after"]) * 1000);
  if (headers["x-ratelimit-remaining"] === "0" && headers["x-ratelimit-reset"] !== undefined) {
    return atLeastOneSecond(Number(headers["x-ratelimit-reset"]) * 1000 - Date.now());
  }
  return status === 429 || /rate limit|abuse/i.test(message) ? USUAL_PAUSE_MS * 2 ** attempt : undefined;
}

function permissionFor(route: string): string {
  const access = route.startsWith("GET") ? "read" : "write";
  if (/\/status(es\/|$)/.test(route)) return `statuses: ${access}`;
  return /\/(pulls|issues)\b/.test(route) ? `pull-requests: ${access}` : `contents: ${access}`;
}

function failure({ status, message }: RequestError, route: string): ApiFailure {
  const help =
    status === 401
      ? "Check the input `token`: it is wrong or has expired."
      : status === 403 || status === 404
        ? `Check that the token has the permission \`${permissionFor(route)}\`.`
        : "Run again.";
  const said = message
    .replace(/ - https?:\S+$/, "")
    .replace(/\s+/g, " ")
    .slice(0, 200);
  return new ApiFailure(`\`${route}\` failed with ${status}: ${said}`.replace(/[.:]? ?$/, "."), help, status);
}
