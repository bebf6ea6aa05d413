/**
 * Splits each app's history into runs: consecutive migrations that one squash can replace without making a cycle.
 *
 * Each run depends only on runs that were made before it, so there is no cycle when a database uses every squash. There
 * is none when it uses only some, either: that cycle would lie among the originals of one run, and they have none.
 *
 * Finding the fewest runs is as hard as the shortest common supersequence. This is a beam search, exact on small graphs.
 */
import { append, groupBy, reachable, remember } from "../core/collections.ts";
import { postOrder } from "../django/graph/traversal.ts";

export interface CutNode {
  readonly label: string;
  /** Positions in the list of nodes. Parents come before their children. */
  readonly parents: readonly number[];
  /** Only consecutive nodes of the same kind can share a run. A node with no kind stays alone. */
  readonly kind: string | undefined;
}

/** For each other app, by its index, how many of its nodes must come first. */
type Needs = Map<number, number>;

/** Consecutive nodes of the same kind. They make one run, unless a cycle forces a cut. */
interface Stretch {
  end: number;
  readonly needs: Needs;
}

/** One app's nodes, in the order given. */
type AppHistory = readonly { readonly node: number; readonly needs: Needs; readonly stretch: Stretch }[];

interface Progress {
  /** For each app, how many of its nodes are in runs so far. */
  readonly done: number[];
  /** For each app, where its next run would end if it took every node whose needs are met. */
  readonly reach: number[];
  last: TakenRun | undefined;
}

/** The runs so far, as a linked list that the states of the search share. */
interface TakenRun {
  readonly app: number;
  readonly start: number;
  readonly end: number;
  readonly previous: TakenRun | undefined;
}

const WIDEST_BEAM = 256;
/** Narrows the beam as the graph grows, so that the search stays within about a second. */
const EFFORT = 2_000_000;

/** Every node is in exactly one run, perhaps alone. Each run comes after those that it needs. */
export function cut(nodes: readonly CutNode[]): number[][] {
  const histories = appHistories(nodes);
  const width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(EFFORT / (nodes.length * histories.length))));
  const size = ({ done }: Progress): number => done.reduce((sum, each) => sum + each, 0);

  const start: Progress = { done: histories.map(() => 0), reach: histories.map(() => 0), last: undefined };
  takeWholeStretches(histories, start);
  // Each round makes one more cut, and a cut takes at least one node, so this ends.
  let beam = [start];
  while (beam[0] && size(beam[0]) < nodes.length) {
    const next = beam.flatMap((progress) => withOneMoreCut(histories, progress));
    const distinct = [...new Map(next.map((progress) => [progress.done.join(), progress])).values()];
    beam = distinct.sort((a, b) => size(b) - size(a)).slice(0, width);
  }

  const runs: number[][] = [];
  for (let run = beam[0]?.last; run; run = run.previous)
    runs.push(histories[run.app]?.slice(run.start, run.end).map(({ node }) => node) ?? []);
  return runs.reverse();
}

function appHistories(nodes: readonly CutNode[]): AppHistory[] {
  const members = [...groupBy(nodes.entries(), ([, { label }]) => label).values()];
  const places = new Map(
    members.flatMap((inApp, app) => inApp.map(([node], index) => [node, { app, count: index + 1 }] as const)),
  );
  return members.map((inApp, app) => {
    let stretch: Stretch = { end: 0, needs: new Map() };
    return inApp.map(([node, { parents, kind }], index) => {
      if (kind === undefined || kind !== inApp[index - 1]?.[1].kind) stretch = { end: 0, needs: new Map() };
      stretch.end = index + 1;
      const needs: Needs = new Map();
      for (const place of parents.map((parent) => places.get(parent))) {
        if (!place || place.app === app) continue;
        for (const each of [needs, stretch.needs]) each.set(place.app, Math.max(place.count, each.get(place.app) ?? 0));
      }
      return { node, needs, stretch };
    });
  });
}

function awaitedApps(needs: Needs, { done }: Progress): number[] {
  const apps: number[] = [];
  for (const [app, count] of needs) if ((done[app] ?? 0) < count) apps.push(app);
  return apps;
}

/** Takes each run that reaches the end of its stretch. Such a run needs no cut, so waiting cannot improve it. */
function takeWholeStretches(histories: readonly AppHistory[], progress: Progress): void {
  const { done, reach } = progress;
  for (let moved = true; moved; ) {
    moved = false;
    for (const [index, history] of histories.entries()) {
      const end = history[done[index] ?? 0]?.stretch.end;
      if (end === undefined) continue;
      let reached = reach[index] ?? 0;
      for (let next = history[reached]; next && reached < end && awaitedApps(next.needs, progress).length === 0; )
        next = history[++reached];
      reach[index] = reached;
      if (reached < end) continue;
      takeRun(progress, index);
      moved = true;
    }
  }
}

function takeRun(progress: Progress, app: number): void {
  const [start = 0, end = 0] = [progress.done[app], progress.reach[app]];
  progress.last = { app, start, end, previous: progress.last };
  progress.done[app] = end;
}

function withOneMoreCut(histories: readonly AppHistory[], progress: Progress): Progress[] {
  return deadlockedApps(histories, progress)
    .filter((app) => progress.reach[app] !== progress.done[app])
    .map((app) => {
      const next = { done: [...progress.done], reach: [...progress.reach], last: progress.last };
      takeRun(next, app);
      takeWholeStretches(histories, next);
      return next;
    });
}

/** Apps that wait only for each other. One of them must be cut, so the search tries no other app yet. */
function deadlockedApps(histories: readonly AppHistory[], progress: Progress): number[] {
  const awaited = new Map<number, number[]>();
  const waiting = new Map<number, number[]>();
  for (const [index, history] of histories.entries()) {
    const stretch = history[progress.done[index] ?? 0]?.stretch;
    if (stretch)
      for (const other of remember(awaited, index, () => awaitedApps(stretch.needs, progress)))
        append(waiting, other, index);
  }
  // As in Kosaraju's algorithm, the last app in a post-order of the reversed edges is in a component that no edge leaves.
  const inside = postOrder(awaited.keys(), (app) => waiting.get(app) ?? []).slice(-1);
  return [...reachable(inside, (app) => awaited.get(app) ?? [])];
}
