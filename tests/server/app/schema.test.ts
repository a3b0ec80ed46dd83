import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges, findDangerousChanges, isEnumType, validateSchema } from "graphql";
import { expect, test } from "vitest";
import { createSchema } from "../../../server/app/schema.ts";

const schema = createSchema();

test("the schema is valid, and every type, field, argument and value has a description", () => {
  const bare = [];
  for (const type of Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith("__"))) {
    const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
    const parts = [type, ...members, ...members.flatMap((member) => member.args ?? [])];
    bare.push(...parts.filter(({ description }) => !description).map(({ name }) => `${type.name}.${name}`));
  }
  expect(bare).toEqual([]);
  expect(validateSchema(schema)).toEqual([]);
});

test.each([
  ["0.1.0", "released-schema.graphql"],
  ["0.2.0", "released-schema-0.2.0.graphql"],
  ["0.3.0", "released-schema-0.3.0.graphql"],
])("nothing in the schema of %s is broken, nor any default changed", (_, fixture) => {
  const [released, current] = [`tests/fixtures/${fixture}`, "schema.graphql"].map((file) =>
    buildSchema(readFileSync(file, "utf8")),
  );
  const changedDefaults = findDangerousChanges(released, current).filter(
    ({ type }) => type === "ARG_DEFAULT_VALUE_CHANGE",
  );
  expect([...findBreakingChanges(released, current), ...changedDefaults]).toEqual([]);
});
