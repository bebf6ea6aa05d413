// PostgreSQL is the judge of the cases that the tests of three rules use.
import { beforeAll, expect, test } from "vitest";
import { EXAMPLE_PROJECT } from "../checks/rules/examples.ts";
import { errorsInDjango } from "../checks/rules/run-examples.ts";
import { usePostgres } from "../support/postgres.ts";
import { LEFTOVERS, RETRIES, RETURNS, VIEWS } from "./cases-apart.ts";

const GROUPS = [
  ["new_release", LEFTOVERS, /^IntegrityError: .*violates (not-null|check|foreign key) constraint/],
  ["upgrade", VIEWS, /used by a view|other objects depend on it/],
  ["upgrade", RETURNS, /already exists/],
  ["interrupted", RETRIES, /already exists|does not exist|requires it/],
];

const CASES = GROUPS.flatMap(([scenario, { fail, work }, error]) =>
  Object.entries({ ...fail, ...work }).map(([name, given]) => {
    const { fork, ...sides } = given.head ? given : { head: given };
    const expected = name in fail ? expect.stringMatching(error) : null;
    return { ...sides, fork: { ...EXAMPLE_PROJECT, ...fork }, name: `${scenario}: ${name}`, scenario, expected };
  }),
);

const postgres = await usePostgres();
let errors = new Map();

beforeAll(() => {
  errors = errorsInDjango(CASES, postgres);
}, 600_000);

test.each(CASES)("$name", ({ name, expected }) => expect(errors.get(name)).toEqual(expected));
