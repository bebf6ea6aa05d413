/** Graph walks that keep their own stack, because a chain of migrations can be deeper than the call stack. */

/** Lists each node after every node reachable from it. Neighbours are visited as in Django's `iterative_dfs`. */
export function postOrder<T>(starts: Iterable<T>, next: (node: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const stack: T[] = [];
  const isExpanded: boolean[] = [];
  const push = (node: T, expanded: boolean): void => {
    stack.push(node);
    isExpanded.push(expanded);
  };
  const visit = (node: T): void => push(node, false);
  for (const start of starts) {
    visit(start);
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (isExpanded.pop()) order.push(node);
      else if (!seen.has(node)) {
        seen.add(node);
        push(node, true);
        next(node).forEach(visit);
      }
    }
  }
  return order;
}

/** Cycles that share no node, each in the order that `next` goes round it. Empty only when there is no cycle. */
export function findCycles<T>(nodes: Iterable<T>, next: (node: T) => readonly T[]): T[][] {
  const cycles: T[][] = [];
  const finished = new Set<T>();
  const depthOf = new Map<T, number>();
  for (const start of nodes) {
    if (finished.has(start)) continue;
    const path = [{ node: start, tried: 0 }];
    depthOf.set(start, 0);
    // Nodes on the path below this depth are in, or lead to, a cycle that is already reported.
    let reportedBelow = 0;
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const node = next(top.node)[top.tried++];
      if (node === undefined) {
        finished.add(top.node);
        depthOf.delete(top.node);
        path.pop();
        reportedBelow = Math.min(reportedBelow, path.length);
      } else if (!finished.has(node)) {
        const depth = depthOf.get(node);
        if (depth === undefined) depthOf.set(node, path.push({ node, tried: 0 }) - 1);
        else if (depth >= reportedBelow) {
          cycles.push(path.slice(depth).map((step) => step.node));
          reportedBelow = path.length;
        }
      }
    }
  }
  return cycles;
}
