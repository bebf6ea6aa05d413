/** What `oneleaf graph` shows, in each of its formats. */
import { count, printable } from "../core/words.ts";

export type Pair = readonly [label: string, name: string];

interface Parent {
  readonly label: string;
  readonly path: string;
  readonly name: string;
}

interface MigrationView {
  readonly name: string;
  readonly dependencies: readonly Pair[];
  readonly runBefore: readonly Pair[];
  readonly replaces: readonly Pair[];
  /** With every squash in use. Undefined for a file that a squash replaces. */
  readonly parents: readonly Parent[] | undefined;
}

interface AppView {
  readonly label: string;
  readonly path: string;
  readonly leaves: readonly string[];
  readonly migrations: readonly MigrationView[];
}

export interface GraphView {
  readonly apps: readonly AppView[];
  readonly plan: readonly Pair[] | undefined;
}

export const GRAPH_FORMATS = { text: asText, json: asJson, mermaid: asMermaid, dot: asDot };

function asText({ apps, plan }: GraphView): string {
  if (plan) return plan.map((pair) => `${printable(pair.join("."))}\n`).join("");
  if (apps.length === 0) return "No Django migrations were found.\n";
  const blocks = apps.map(({ label, path, leaves, migrations }) => {
    const lines = migrations.map(({ name, parents, replaces }) => {
      if (!parents) return `  ${name}  (replaced by a squash)`;
      const names = parents.map((parent) => (parent.path === path ? parent.name : `${parent.label}.${parent.name}`));
      const notes = [
        names.length > 0 && `after ${names.join(", ")}`,
        replaces.length > 0 && `replaces ${replaces.length}`,
      ];
      return [`${leaves.includes(name) ? "*" : " "} ${name}`, ...notes.filter(Boolean)].join("  ");
    });
    const heading = `${label} (${path}): ${count(migrations.length, "migration")}, ${count(leaves.length, "leaf", "leaves")}`;
    return [heading, ...lines].map((line) => `${printable(line)}\n`).join("");
  });
  return blocks.join("\n");
}

function asJson({ apps, plan }: GraphView): string {
  const onDisk = apps.map((app) => ({
    ...app,
    migrations: app.migrations.map(({ parents: _, ...written }) => written),
  }));
  return `${JSON.stringify({ version: 1, apps: onDisk, plan }, null, 2)}\n`;
}

interface Drawing {
  readonly groups: readonly { title: string; nodes: readonly { id: string; text: string }[] }[];
  readonly edges: readonly (readonly [string, string])[];
}

/** Ids are made up, so that no name ever stands outside quotes. A plan is drawn as one line. */
function draw({ apps, plan }: GraphView): Drawing {
  if (plan) {
    const nodes = plan.map((pair, index) => ({ id: `n${index}`, text: pair.join(".") }));
    return { groups: [{ title: "plan", nodes }], edges: nodes.slice(1).map(({ id }, index) => [`n${index}`, id]) };
  }
  const inUse = apps.flatMap(({ path, migrations }) =>
    migrations.flatMap(({ name, parents }) => (parents ? [{ path, name, parents }] : [])),
  );
  const ids = new Map(inUse.map(({ path, name }, index) => [`${path}/${name}`, `n${index}`]));
  const idOf = (node: { path: string; name: string }): string => ids.get(`${node.path}/${node.name}`) ?? "";
  return {
    groups: apps.map(({ label, path }) => ({
      title: label,
      nodes: inUse.filter((node) => node.path === path).map((node) => ({ id: idOf(node), text: node.name })),
    })),
    edges: inUse.flatMap((node) => node.parents.filter(idOf).map((parent) => [idOf(parent), idOf(node)] as const)),
  };
}

/** A label in which Mermaid finds no syntax, Markdown or HTML. */
export function mermaidLabel(text: string): string {
  // An underscore is Markdown only at the edge of a word.
  const unsafe = /[^\w .-]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/gu;
  return `"${text.replace(unsafe, (character) => `#${character.codePointAt(0)};`)}"`;
}

function asMermaid(view: GraphView): string {
  const { groups, edges } = draw(view);
  const lines = groups.flatMap(({ title, nodes }, index) => [
    `  subgraph app${index}[${mermaidLabel(title)}]`,
    ...nodes.map(({ id, text }) => `    ${id}[${mermaidLabel(text)}]`),
    "  end",
  ]);
  return ["flowchart TD", ...lines, ...edges.map(([from, to]) => `  ${from} --> ${to}`), ""].join("\n");
}

function asDot(view: GraphView): string {
  const { groups, edges } = draw(view);
  const label = (text: string): string => `label="${printable(text).replace(/["\\]/g, "\\$&")}"`;
  const lines = groups.flatMap(({ title, nodes }, index) => [
    `  subgraph cluster_${index} {`,
    `    ${label(title)};`,
    ...nodes.map(({ id, text }) => `    ${id} [${label(text)}];`),
    "  }",
  ]);
  return [
    "digraph migrations {",
    "  node [shape=box];",
    ...lines,
    ...edges.map(([from, to]) => `  ${from} -> ${to};`),
    "}",
    "",
  ].join("\n");
}
