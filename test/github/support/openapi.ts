// GitHub's own description of its REST API: what a request may be, and what a reply must be.
import { readFileSync } from "node:fs";
import Ajv from "ajv";

// OpenAPI lets `nullable` stand without a type, and JSON Schema has no such word.
const asJsonSchema = (_, value) => {
  if (value?.nullable !== true) return value;
  const { nullable: __, ...schema } = value;
  return { anyOf: [schema, { type: "null" }] };
};

let description: WeakRef<object> | undefined;
const parts = new Map();

/** The description is let go once the routes are read. Kept whole, it makes this process slow to start git. */
function readRoute(method, path) {
  const spec =
    description?.deref() ??
    JSON.parse(readFileSync("node_modules/@octokit/openapi/generated/api.github.com.json", "utf8"));
  description = new WeakRef(spec);
  const keepPartsOf = (node) => {
    for (const [, reference, kind, name] of JSON.stringify(node).matchAll(/"\$ref":"(#\/components\/(\w+)\/([^"]+))"/g))
      if (!parts.has(reference)) keepPartsOf(parts.set(reference, spec.components[kind][name]).get(reference));
    return node;
  };
  return keepPartsOf(spec.paths[path][method.toLowerCase()]);
}

const resolved = (node) => (node.$ref ? resolved(parts.get(node.$ref)) : node);

const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false, code: { optimize: false } });
const validators = new Map();
const added = new Set();

/** Only the schemas in use are handed to the validator, which would take seconds over all of them. */
function prepared(schema) {
  return JSON.parse(JSON.stringify(schema), (key, value) => {
    if (key !== "$ref") return asJsonSchema(key, value);
    const name = value.split("/").at(-1);
    if (!added.has(name)) {
      added.add(name);
      ajv.addSchema(prepared(resolved({ $ref: value })), name);
    }
    return name;
  });
}

function faultsOf(schema, value) {
  if (!validators.has(schema)) validators.set(schema, ajv.compile(prepared(schema)));
  const validate = validators.get(schema);
  return validate(value) ? [] : [ajv.errorsText(validate.errors)];
}

/** `given`, with a blank for each field that the schema requires and it lacks. */
function filled(reference, given) {
  const schema = resolved(reference);
  if (given === null || (given === undefined && schema.nullable)) return null;
  const [variant] = schema.allOf ?? schema.oneOf ?? schema.anyOf ?? [];
  // A branch's rule is one of many variants, and needs no more than its type.
  if (variant && !schema.properties) return given?.ruleset_id ? given : filled(variant, given);
  if (schema.type === "array") return (given ?? []).map((item) => filled(schema.items, item));
  if (!schema.properties)
    return given ?? schema.enum?.[0] ?? { string: "", boolean: false, object: {} }[schema.type] ?? 0;
  const keys = new Set([...(schema.required ?? []), ...Object.keys(given ?? {})]);
  // A field that this reply does not have, such as `maintainer_can_modify` in a list, is left out.
  const known = [...keys].filter((key) => key in schema.properties || schema.required?.includes(key));
  return Object.fromEntries(known.map((key) => [key, filled(schema.properties[key] ?? {}, given?.[key])]));
}

/** @param route is as GitHub's documentation writes it: "GET /repos/{owner}/{repo}/pulls". */
export function operation(route) {
  const [method, path] = route.split(" ");
  const { parameters, requestBody, responses } = readRoute(method, path);
  const inQuery = new Map(
    parameters
      .map(resolved)
      .filter((each) => each.in === "query")
      .map((each) => [each.name, each.schema]),
  );
  const schemaOf = (holder) => holder && resolved(holder).content?.["application/json"]?.schema;
  return {
    pattern: new RegExp(`^${method} ${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),

    requestFaults(query, body) {
      const ofQuery = Object.entries(query).flatMap(([name, text]) => {
        const schema = inQuery.get(name);
        return schema ? faultsOf(schema, schema.type === "integer" ? Number(text) : text) : [`no parameter ${name}`];
      });
      const schema = schemaOf(requestBody);
      if (!schema) return ofQuery;
      const unknown = Object.keys(body ?? {}).filter((key) => !(key in resolved(schema).properties));
      return [...ofQuery, ...faultsOf(schema, body), ...unknown.map((key) => `no field ${key}`)];
    },

    reply(status, given) {
      if (!responses[status]) return { faults: [`no reply ${status}`] };
      const schema = schemaOf(responses[status]);
      const data = schema && filled(schema, given);
      return { data, faults: schema ? faultsOf(schema, data) : [] };
    },
  };
}
