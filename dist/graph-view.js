const require_package = require("./package.js");
// src/report/graph-view.ts
const GRAPH_FORMATS = {
	text: asText,
	json: asJson,
	mermaid: asMermaid,
	dot: asDot
};
function asText({ apps, plan }) {
	if (plan) return plan.map((pair) => `${require_package.printable(pair.join("."))}\n`).join("");
	if (apps.length === 0) return "No Django migrations were found.\n";
	return apps.map(({ label, path, leaves, migrations }) => {
		const lines = migrations.map(({ name, parents, replaces }) => {
			if (!parents) return `  ${name}  (replaced by a squash)`;
			const names = parents.map((parent) => parent.path === path ? parent.name : `${parent.label}.${parent.name}`);
			const notes = [names.length > 0 && `after ${names.join(", ")}`, replaces.length > 0 && `replaces ${replaces.length}`];
			return [`${leaves.includes(name) ? "*" : " "} ${name}`, ...notes.filter(Boolean)].join("  ");
		});
		return [`${label} (${path}): ${require_package.count(migrations.length, "migration")}, ${require_package.count(leaves.length, "leaf", "leaves")}`, ...lines].map((line) => `${require_package.printable(line)}\n`).join("");
	}).join("\n");
}
function asJson({ apps, plan }) {
	const onDisk = apps.map((app) => ({
		...app,
		migrations: app.migrations.map(({ parents: _, ...written }) => written)
	}));
	return `${JSON.stringify({
		version: 1,
		apps: onDisk,
		plan
	}, null, 2)}\n`;
}
function draw({ apps, plan }) {
	if (plan) {
		const nodes = plan.map((pair, index) => ({
			id: `n${index}`,
			text: pair.join(".")
		}));
		return {
			groups: [{
				title: "plan",
				nodes
			}],
			edges: nodes.slice(1).map(({ id }, index) => [`n${index}`, id])
		};
	}
	const inUse = apps.flatMap(({ path, migrations }) => migrations.flatMap(({ name, parents }) => parents ? [{
		path,
		name,
		parents
	}] : []));
	const ids = new Map(inUse.map(({ path, name }, index) => [`${path}/${name}`, `n${index}`]));
	const idOf = (node) => ids.get(`${node.path}/${node.name}`) ?? "";
	return {
		groups: apps.map(({ label, path }) => ({
			title: label,
			nodes: inUse.filter((node) => node.path === path).map((node) => ({
				id: idOf(node),
				text: node.name
			}))
		})),
		edges: inUse.flatMap((node) => node.parents.filter(idOf).map((parent) => [idOf(parent), idOf(node)]))
	};
}
function mermaidLabel(text) {
	return `"${text.replace(/[^\w .-]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}
function asMermaid(view) {
	const { groups, edges } = draw(view);
	return [
		"flowchart TD",
		...groups.flatMap(({ title, nodes }, index) => [
			`  subgraph app${index}[${mermaidLabel(title)}]`,
			...nodes.map(({ id, text }) => `    ${id}[${mermaidLabel(text)}]`),
			"  end"
		]),
		...edges.map(([from, to]) => `  ${from} --> ${to}`),
		""
	].join("\n");
}
function asDot(view) {
	const { groups, edges } = draw(view);
	const label = (text) => `label="${require_package.printable(text).replace(/["\\]/g, "\\$&")}"`;
	return [
		"digraph migrations {",
		"  node [shape=box];",
		...groups.flatMap(({ title, nodes }, index) => [
			`  subgraph cluster_${index} {`,
			`    ${label(title)};`,
			...nodes.map(({ id, text }) => `    ${id} [${label(text)}];`),
			"  }"
		]),
		...edges.map(([from, to]) => `  ${from} -> ${to};`),
		"}",
		""
	].join("\n");
}
Object.defineProperty(exports, "GRAPH_FORMATS", {
	enumerable: true,
	get: function() {
		return GRAPH_FORMATS;
	}
});
Object.defineProperty(exports, "mermaidLabel", {
	enumerable: true,
	get: function() {
		return mermaidLabel;
	}
});
