/** An app's graph from the last shared migration on, before and after a rebase, in Mermaid. */
import type { AppPlan, DiagramNode } from "../core/report.ts";
import { mermaidLabel } from "./graph-view.ts";
import { fenced } from "./markdown.ts";

/** GitHub shows an error in place of a diagram with 500 edges or 50,000 characters, and far fewer are of no use. */
const MOST_LINES = 80;

/** Both colours are set, so that the text shows in light and dark themes alike. */
const STYLES = [
  "classDef shared fill:#f6f8fa,stroke:#8c959f,color:#1f2328",
  "classDef base fill:#ddf4ff,stroke:#0969da,color:#1f2328",
  "classDef branch fill:#dafbe1,stroke:#1a7f37,color:#1f2328",
];

/** More boxes than this in a row would be scaled down until nobody could read them. */
const MOST_IN_A_ROW = 5;

/** Empty if there is nothing to draw, or too much. */
export function conflictDiagram({ label, before, after }: AppPlan): string {
  const [within, between] = Math.max(before.length, after.length) > MOST_IN_A_ROW ? ["TB", "LR"] : ["LR", "TB"];
  const frames = [
    ...frame("old", after.length > 0 ? `${label} before` : label, before, within),
    ...frame("new", `${label} after`, after, within),
  ];
  if (frames.length === 0 || frames.length > MOST_LINES) return "";
  const order = before.length > 0 && after.length > 0 ? ["old ~~~ new"] : [];
  return fenced("mermaid", [`flowchart ${between}`, ...[...frames, ...order, ...STYLES].map((line) => `  ${line}`)]);
}

function frame(id: string, title: string, nodes: readonly DiagramNode[], direction: string): string[] {
  if (nodes.length === 0) return [];
  const boxes = boxesOf(nodes);
  const standsFor = new Map(boxes.flatMap((box) => box.map((index) => [index, `${id}${box[0]}`])));
  const lines = boxes.flatMap(([first = 0, ...others]) => {
    const node = nodes[first];
    if (!node) return [];
    const name = others.length > 0 ? `${others.length + 1} more` : node.name;
    const parents = node.parents.map((parent) => standsFor.get(parent)).join(" & ");
    return `${parents && `${parents} --> `}${id}${first}[${mermaidLabel(name)}]:::${node.side}`;
  });
  const inside = [`direction ${direction}`, ...lines].map((line) => `  ${line}`);
  return [`subgraph ${id}[${mermaidLabel(title)}]`, ...inside, "end", `style ${id} fill:none,stroke:#8c959f`];
}

/** The nodes in each box, by index. The inner nodes of a straight line share a box, and every other node has its own. */
function boxesOf(nodes: readonly DiagramNode[]): number[][] {
  const children = nodes.map((): DiagramNode[] => []);
  for (const node of nodes) for (const parent of node.parents) children[parent]?.push(node);
  const inner = new Map<number, number[]>();
  const boxes: number[][] = [];
  for (const [index, { side, parents }] of nodes.entries()) {
    const [parent = -1] = parents;
    const neighbours = [parents.map((each) => nodes[each]), children[index] ?? []];
    const isInner = neighbours.every((some) => some.length === 1 && some[0]?.side === side);
    const box = (isInner && inner.get(parent)) || [];
    if (box.length === 0) boxes.push(box);
    box.push(index);
    if (isInner) inner.set(index, box);
  }
  return boxes;
}
