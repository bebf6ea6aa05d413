/**
 * Splits each app's history into as few runs as can be found, such that each run can become one node without a cycle.
 *
 * The runs are made in an order in which each needs only earlier ones, so the graph with every squash in use has no
 * cycle. Nor has any mix: a cycle there would have to lie within one run, among the originals, which have none.
 *
 * Finding the fewest is as hard as the shortest common supersequence. This is a beam search, exact on small graphs.
 */
import { append, groupBy, reachable, remember } from "../core/collections.ts";
import { postOrder } from "../django/graph/traversal.ts";

export interface CutNode {
  readonly label: string;
  /** Positions in the list of nodes. Parents come before their children. */
  readonly parents: readonly number[];
  /** Only neighbours of one kind share a run. A node with no kind stays alone. */
  readonly kind: string | undefined;
}

/** For each other line, how many of its nodes must be done first. */
type Needs = Map<number, number>;

/** Neighbours of one kind. They make one run, unless a cycle forces a cut. */
interface Stretch {
  end: number;
  readonly needs: Needs;
}

/** One app's nodes, in the order given. */
type Line = readonly { readonly node: number; readonly needs: Needs; readonly stretch: Stretch }[];

interface Progress {
  /** For each line, how many nodes are in runs. */
  readonly done: number[];
  /** For each line, how far its next run could reach. */
  readonly reach: number[];
  last: Run | undefined;
}

interface Run {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly previous: Run | undefined;
}

const WIDEST_BEAM = 256;
/** Narrows the beam as the graph grows, so that the search stays within about a second. */
const EFFORT = 2_000_000;

/** Every node is in exactly one run, perhaps alone. Each run comes after those that it needs. */
export function cut(nodes: readonly CutNode[]): number[][] {
  const lines = linesOf(nodes);
  const width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(EFFORT / (nodes.length * lines.length))));
  const size = ({ done }: Progress): number => done.reduce((sum, each) => sum + each, 0);

  const start: Progress = { done: lines.map(() => 0), reach: lines.map(() => 0), last: undefined };
  takeWholeStretches(lines, start);
  // Each round makes one more cut, and a cut takes at least one node, so this ends.
  let beam = [start];
  while (beam[0] && size(beam[0]) < nodes.length) {
    const next = beam.flatMap((progress) => withOneMoreCut(lines, progress));
    const distinct = [...new Map(next.map((progress) => [progress.done.join(), progress])).values()];
    beam = distinct.sort((a, b) => size(b) - size(a)).slice(0, width);
  }

  const runs: number[][] = [];
  for (let run = beam[0]?.last; run; run = run.previous)
    runs.push(lines[run.line]?.slice(run.start, run.end).map(({ node }) => node) ?? []);
  return runs.reverse();
}

function linesOf(nodes: readonly CutNode[]): Line[] {
  const members = [...groupBy(nodes.entries(), ([, { label }]) => label).values()];
  const places = new Map(
    members.flatMap((inApp, line) => inApp.map(([node], index) => [node, { line, count: index + 1 }] as const)),
  );
  return members.map((inApp, line) => {
    let stretch: Stretch = { end: 0, needs: new Map() };
    return inApp.map(([node, { parents, kind }], index) => {
      if (kind === undefined || kind !== inApp[index - 1]?.[1].kind) stretch = { end: 0, needs: new Map() };
      stretch.end = index + 1;
      const needs: Needs = new Map();
      for (const place of parents.map((parent) => places.get(parent))) {
        if (!place || place.line === line) continue;
        for (const each of [needs, stretch.needs])
          each.set(place.line, Math.max(place.count, each.get(place.line) ?? 0));
      }
      return { node, needs, stretch };
    });
  });
}

function unmet(needs: Needs, { done }: Progress): number[] {
  const lines: number[] = [];
  for (const [line, count] of needs) if ((done[line] ?? 0) < count) lines.push(line);
  return lines;
}

/** A run that reaches the end of its stretch costs nothing, so it is never worth waiting with one. */
function takeWholeStretches(lines: readonly Line[], progress: Progress): void {
  const { done, reach } = progress;
  for (let moved = true; moved; ) {
    moved = false;
    for (const [index, line] of lines.entries()) {
      const end = line[done[index] ?? 0]?.stretch.end;
      if (end === undefined) continue;
      let reached = reach[index] ?? 0;
      for (let next = line[reached]; next && reached < end && unmet(next.needs, progress).length === 0; )
        next = line[++reached];
      reach[index] = reached;
      if (reached < end) continue;
      takeRun(progress, index);
      moved = true;
    }
  }
}

function takeRun(progress: Progress, line: number): void {
  const [start = 0, end = 0] = [progress.done[line], progress.reach[line]];
  progress.last = { line, start, end, previous: progress.last };
  progress.done[line] = end;
}

function withOneMoreCut(lines: readonly Line[], progress: Progress): Progress[] {
  return deadlocked(lines, progress)
    .filter((line) => progress.reach[line] !== progress.done[line])
    .map((line) => {
      const next = { done: [...progress.done], reach: [...progress.reach], last: progress.last };
      takeRun(next, line);
      takeWholeStretches(lines, next);
      return next;
    });
}

/** Lines that wait for each other and for no other. One of them must be cut, and a cut elsewhere can wait. */
function deadlocked(lines: readonly Line[], progress: Progress): number[] {
  const awaited = new Map<number, number[]>();
  const waiting = new Map<number, number[]>();
  for (const [index, line] of lines.entries()) {
    const stretch = line[progress.done[index] ?? 0]?.stretch;
    if (stretch)
      for (const other of remember(awaited, index, () => unmet(stretch.needs, progress))) append(waiting, other, index);
  }
  // As in Kosaraju's algorithm: what finishes last against the arrows is in a component that no arrow leaves.
  const inside = postOrder(awaited.keys(), (line) => waiting.get(line) ?? []).slice(-1);
  return [...reachable(inside, (line) => awaited.get(line) ?? [])];
}
