import { expect, test } from "vitest";
import { canConvert } from "../../src/database/column-types.ts";
import { usePostgres } from "../support/postgres.ts";

const postgres = await usePostgres();
const SCALARS =
  "int2 int4 int8 numeric float8 bool date timestamptz time interval uuid jsonb hstore bytea inet tsvector text varchar citext";
const TYPES = [...SCALARS.split(" "), "int4[]", "int8[]", "uuid[]", "text[]", "varchar[]"];

test("a change of type is said to fail for want of a cast just where PostgreSQL refuses it", () => {
  const script = `
    CREATE EXTENSION hstore; CREATE EXTENSION citext; CREATE TEMP TABLE refused (pair text);
    DO $$ DECLARE types text[] := '{${TYPES.map((type) => `"${type}"`)}}'; a text; b text; way text; BEGIN
      FOREACH a IN ARRAY types LOOP
        EXECUTE format('CREATE TEMP TABLE t (c %s)', a);
        FOREACH b IN ARRAY types LOOP FOREACH way IN ARRAY '{explicit,unasked}'::text[] LOOP BEGIN
          EXECUTE format('ALTER TABLE t ALTER c TYPE %s %s', b, CASE way WHEN 'explicit' THEN 'USING c::' || b END);
          RAISE division_by_zero;
        EXCEPTION
          WHEN division_by_zero THEN NULL;
          WHEN cannot_coerce OR datatype_mismatch THEN INSERT INTO refused VALUES (concat_ws(' ', a, b, way));
        END; END LOOP; END LOOP;
        DROP TABLE t;
      END LOOP;
    END $$; SELECT pair FROM refused`;
  const refused = postgres
    .sql(script)
    .split("\n")
    .filter((line) => /(explicit|unasked)$/.test(line));
  const type = (name) => ({ name, limits: [] });
  const predicted = TYPES.flatMap((a) =>
    TYPES.flatMap((b) =>
      ["explicit", "unasked"]
        .filter((way) => !canConvert(type(a), type(b), way === "explicit"))
        .map((way) => `${a} ${b} ${way}`),
    ),
  );
  // Before version 18 there is no cast between integers and bytea. The version is not known, so those are not reported.
  const isNewIn18 = (pair) => postgres.major < 18 && /^(int\d bytea|bytea int\d) explicit/.test(pair);
  expect(predicted.sort()).toEqual(refused.filter((pair) => !isNewIn18(pair)).sort());
});
