/**
 * Django records a migration only once all of it has run. Without a transaction, an interruption keeps what was done,
 * and `migrate` starts again from the first statement. This finds the statements that do not survive that.
 */
import { bareTable } from "../branch/context.ts";
import { isAtomic } from "../branch/steps.ts";
import { groupBy } from "../core/collections.ts";
import { UNKNOWN_TEXT } from "../django/data-code/analyse.ts";
import type { Action, ActionOf } from "../sql/actions.ts";
import { likeliestNamed } from "./made-up-names.ts";
import type { Statement } from "./statements.ts";

export interface RetryHazard {
  readonly statement: Statement;
  readonly action: Action;
  /** On a second run the statement either fails, or passes over the invalid index of a build that was interrupted. */
  readonly outcome: "fails" | "keeps invalid index";
  /** Whether nothing runs after it. */
  readonly isLast: boolean;
}

interface Sent {
  readonly statement: Statement;
  readonly action: Action;
}

/** In the order that they run. */
export function retryHazards(statements: readonly Statement[]): RetryHazard[] {
  const unsafe = statements.filter(({ step }) => isAtomic(step.migration) === false);
  return [...groupBy(unsafe, ({ step }) => step.migration).values()].flatMap((own) => {
    const sent = own.flatMap((statement) => statement.actions.map((action) => ({ statement, action })));
    const run = new Run(sent);
    return sent.flatMap((each, at) => {
      const outcome = each.statement.isConditional ? undefined : run.outcomeOf(each, at);
      return outcome ? [{ ...each, outcome, isLast: each.statement === sent.at(-1)?.statement }] : [];
    });
  });
}

/** What an action makes, removes or needs, each as a key such as "index by_name". */
function partsOf(action: Action): { makes?: string; removes?: string; needs?: string } {
  const table = bareTable(action.table ?? "");
  switch (action.kind) {
    case "create table":
      return { makes: `table ${table}` };
    case "drop table":
      return { removes: `table ${table}` };
    case "rename table":
      return { removes: `table ${table}`, makes: `table ${bareTable(action.to)}` };
    case "add column":
      return { makes: `column ${table}.${action.column}` };
    case "drop column":
      return { removes: `column ${table}.${action.column}` };
    case "rename column":
      return { removes: `column ${table}.${action.column}`, makes: `column ${table}.${action.to}` };
    case "create index":
    case "add constraint":
      return { makes: keyOf(action, action.constraint.name) };
    case "drop index":
    case "drop constraint":
      return { removes: keyOf(action, action.name) };
    case "rename constraint":
      return { removes: `constraint ${action.name}`, makes: `constraint ${action.to}` };
    case "validate constraint":
      return { needs: `constraint ${action.name}` };
    case "create object":
      return { makes: `${action.type} ${action.name}` };
    case "drop object":
      return { removes: `${action.type} ${action.name}` };
    case "rename object":
      return { removes: `${action.type} ${action.name}`, makes: `${action.type} ${action.to}` };
    default:
      return {};
  }
}

function keyOf(
  action: ActionOf<"create index" | "drop index" | "add constraint" | "drop constraint">,
  name: string | undefined,
): string {
  const { kind, table, constraint } = action;
  const type = kind === "create index" || kind === "drop index" ? "index" : "constraint";
  return `${type} ${name ?? `${constraint?.type} on ${table}.${constraint?.columns}`}`;
}

class Run {
  readonly #making: Map<string | undefined, number[]>;
  readonly #removing: Map<string | undefined, number[]>;
  readonly #needing: Map<string | undefined, number[]>;

  constructor(private readonly sent: readonly Sent[]) {
    const parts = sent.map(({ action }) => partsOf(action));
    this.#making = groupBy(parts.keys(), (at) => parts[at]?.makes);
    this.#removing = groupBy(parts.keys(), (at) => parts[at]?.removes);
    this.#needing = groupBy(parts.keys(), (at) => parts[at]?.needs);
  }

  outcomeOf({ statement, action }: Sent, at: number): RetryHazard["outcome"] | undefined {
    const { makes, removes } = partsOf(action);
    // A computed name may differ from one pass of a loop to the next.
    if (`${makes}${removes}`.includes(UNKNOWN_TEXT)) return undefined;
    if (removes && !this.#canRemoveAgain(action, removes, at)) return "fails";
    if (!makes || this.#isCleared(action, makes, at)) return undefined;
    if (action.kind === "create index" && action.concurrently && action.isGuarded)
      return this.#isRebuilt(action, at) ? undefined : "keeps invalid index";
    // PostgreSQL finds a free name for whatever SQL leaves unnamed.
    const isUnnamed = "constraint" in action && !action.constraint?.name && statement.sql !== undefined;
    return action.isGuarded || isUnnamed || ("isRestored" in action && action.isRestored) ? undefined : "fails";
  }

  #canRemoveAgain(action: Action, key: string, at: number): boolean {
    const isMadeAgain = (this.#making.get(key) ?? []).some((each) => each < at || this.#shareTransaction(each, at));
    return isMadeAgain || (action.isGuarded === true && !this.#needing.get(key)?.some((each) => each < at));
  }

  /** Whether a second run takes away what the first one made before it makes that again. */
  #isCleared(action: Action, key: string, at: number): boolean {
    const table = bareTable(action.table ?? "");
    const constraint =
      action.kind === "create index" || action.kind === "add constraint" ? action.constraint : undefined;
    const holders = [`table ${table}`, ...(constraint?.columns ?? []).map((column) => `column ${table}.${column}`)];
    // Dropping a constraint drops its index too, so the index must be built after that.
    const built = action.kind === "add constraint" && action.index ? this.#firstBuild(action, at) : at;
    if ([key, ...holders].some((each) => this.#removing.get(each)?.some((removal) => removal < built))) return true;
    // What is made and removed within one transaction is never left behind.
    if (this.#removing.get(key)?.some((removal) => this.#shareTransaction(removal, at) && removal > at)) return true;
    if (!constraint || constraint.name || this.sent[at]?.statement.sql) return false;
    return this.sent.slice(0, at).some(({ action: earlier }) => {
      const name = (earlier.kind === "drop index" || earlier.kind === "drop constraint") && earlier.name;
      return name && likeliestNamed(name, table, [constraint]);
    });
  }

  /** Before where the constraint must be dropped. An index of the same name cannot be dropped while the constraint has it. */
  #firstBuild({ index, constraint }: ActionOf<"add constraint">, at: number): number {
    const [built = -1] = this.#making.get(`index ${index}`) ?? [];
    if (built < 0 || index !== constraint.name) return built < 0 ? built : at;
    return Math.min(built, ...(this.#removing.get(`index ${index}`) ?? []).slice(0, 1));
  }

  #isRebuilt({ constraint, table }: ActionOf<"create index">, at: number): boolean {
    return this.sent
      .slice(at)
      .some(
        ({ action }) =>
          action.kind === "reindex" && (action.name ? action.name === constraint.name : action.table === table),
      );
  }

  #shareTransaction(a: number, b: number): boolean {
    const [first, second] = [this.sent[a]?.statement, this.sent[b]?.statement];
    return first === second || (first?.transaction !== undefined && first.transaction === second?.transaction);
  }
}
