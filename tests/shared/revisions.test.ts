import { expect, test } from "vitest";
import pins from "../fixtures/revisions.json" with { type: "json" };
import { CASES, faultOf, pinOf } from "../revisions/golden.ts";

test.each(CASES.map((one) => [one.name, one]))("%s gives its pinned bits", (name, one) => {
  expect(faultOf(pinOf(one, pins[name]), pins[name])).toBeNull();
});

test("a released pin notices a change of code, and not one of a default", () => {
  const fatRls = CASES.find(({ name }) => name.startsWith("fat-rls:"));
  const released = { ...pinOf(fatRls), released: true };
  const otherDefault = { ...fatRls, defaults: { ...fatRls.defaults, beta: 3 } };
  const otherCode = { ...fatRls, compute: (parameters) => fatRls.compute({ ...parameters, beta: 3 }) };
  expect(faultOf(pinOf(otherDefault, released), released)).toBeNull();
  expect(faultOf(pinOf(otherCode, released), released)).toMatch(/differs from the release/);
});
