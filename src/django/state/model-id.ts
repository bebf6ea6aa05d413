import type { App } from "../graph/migration.ts";
import type { Apps } from "../project/apps.ts";

/** Identifies a model. Django ignores the case of a model's name, so compare `key`. */
export interface ModelId {
  readonly key: string;
  /** Undefined for an app outside the repository. */
  readonly app: App | undefined;
  readonly label: string;
  /** As written. */
  readonly name: string;
}

export function modelIn(app: App, name: string): ModelId {
  return { key: `${app.path}:${name.toLowerCase()}`, app, label: app.label, name };
}

/** The model that "label.Model", or a bare "Model", means in a migration of `from`. */
export function modelNamed(reference: string, from: App, apps: Apps): ModelId {
  const dot = reference.lastIndexOf(".");
  const [label, name] = [dot < 0 ? from.label : reference.slice(0, dot), reference.slice(dot + 1)];
  const app = apps.resolve(label, from);
  return app ? modelIn(app, name) : { key: `${label}.${name.toLowerCase()}`, app, label, name };
}
