const require_load_project = require("./load-project.js");
const require_unreadable = require("./unreadable.js");
const require_migration = require("./migration.js");
const require_package = require("./package.js");
const require_faults = require("./faults.js");
// src/commands/graph.ts
var import_fastest_levenshtein = require_load_project.require_fastest_levenshtein();
async function graph(checkout, labels, options) {
	const { repository, gitFolder, folder } = checkout;
	if (options.backwards && !options.plan) throw new require_package.UserError("`--backwards` needs `--plan`.", "Run `oneleaf graph --plan APP.NAME --backwards`.");
	const tree = options.ref === void 0 ? (await require_package.readWorkTree(repository, require_package.requireWorkTree(checkout, "Name a branch with `--ref`."), gitFolder)).tree : await repository.objects.tree((await repository.resolve(options.ref)).commit);
	const { project } = await require_load_project.loadProject(repository, tree, {
		folder,
		confined: false
	});
	const loaded = new require_unreadable.Graph(project.migrationsIn(tree), project.apps);
	const apps = labels.length > 0 ? labels.flatMap((label) => appsCalled(label, loaded)) : project.apps.all;
	const shown = [...new Set(apps)].sort(require_migration.compareApps);
	const pairs = (references) => references.map(({ label, name }) => [label, name]);
	return {
		view: {
			apps: shown.map((app) => ({
				label: app.label,
				path: app.path,
				leaves: loaded.leaves(app).map(({ name }) => name),
				migrations: loaded.files.filter((migration) => migration.app === app).sort(require_migration.compareMigrations).map((migration) => ({
					name: migration.name,
					dependencies: pairs(migration.dependencies),
					runBefore: pairs(migration.runBefore),
					replaces: pairs(migration.replaces),
					parents: loaded.isInUse(migration) ? loaded.parents(migration).map(({ app, name }) => ({
						...app,
						name
					})) : void 0
				}))
			})),
			plan: options.plan ? planOf(loaded, shown, options).map(({ app, name }) => [app.label, name]) : void 0
		},
		problems: [
			...require_unreadable.unreadableFindings(loaded),
			...loaded.missing.map((each) => require_faults.missingDependency(each, loaded)),
			...loaded.cycles().map((members) => require_faults.cycle(members))
		]
	};
}
function appsCalled(label, { apps }) {
	const matches = apps.all.filter((app) => app.label === label || app.path === label);
	if (matches.length > 0) return matches;
	const known = apps.all.map((app) => app.label);
	throw new require_package.UserError(`No app with migrations has the label ${require_package.quoted(label)}.`, known.length > 0 ? `Did you mean ${require_package.quoted((0, import_fastest_levenshtein.closest)(label, known))}?` : "No migrations folder was found. Each needs an __init__.py.");
}
function planOf(loaded, apps, { plan, backwards }) {
	const targets = typeof plan === "string" ? [targetCalled(plan, loaded)] : apps.flatMap((app) => backwards ? loaded.roots(app) : loaded.leaves(app));
	return backwards ? loaded.backwardsPlan(targets) : loaded.forwardsPlan(targets);
}
function targetCalled(target, loaded) {
	const [label = "", prefix = ""] = target.split(".");
	const candidates = appsCalled(label, loaded).flatMap((app) => loaded.nodesOf(app));
	const exact = appsCalled(label, loaded).flatMap((app) => loaded.standIn(app, prefix) ?? []);
	const matches = exact.length > 0 ? exact : candidates.filter(({ name }) => name.startsWith(prefix));
	if (matches.length === 1 && matches[0]) return matches[0];
	const names = (matches.length > 0 ? matches : candidates).map(require_migration.fullName);
	throw new require_package.UserError(`${require_package.quoted(target)} names ${matches.length > 0 ? "more than one" : "no"} migration.`, matches.length > 0 ? `Choose one of ${require_package.listed(names.map(require_package.quoted))}.` : `Did you mean ${require_package.quoted((0, import_fastest_levenshtein.closest)(target, names))}?`);
}
exports.appsCalled = appsCalled;
exports.graph = graph;
