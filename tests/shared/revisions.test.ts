import { expect, test } from "vitest";
import pins from "../fixtures/revisions.json" with { type: "json" };
import { CASES, faultOf, pinOf } from "../revisions/golden.ts";

test.each(CASES.map((one) => [one.name, one]))("%s gives its pinned bits", (name, one) => {
  expect(faultOf(pinOf(one, pins[name]), pins[name])).toBeNull();
});

test.for(["leg-gp", "leg-gp informed"])("%s without its prior repeats revision 1", (id) => {
  const { compute } = CASES.find(({ name }) => name.startsWith(`${id}:`));
  const { digest, parameters } = pins[`${id}: revision 1, objective 2`];
  expect(pinOf({ compute, defaults: { ...parameters, greedyDiscount: 0 } }).digest).toBe(digest);
});

test("a released pin notices a change of code, and not one of a default", () => {
  const fatRls = CASES.find(({ name }) => name.startsWith("fat-rls:"));
  const released = { ...pinOf(fatRls), released: true };
  const otherDefault = { ...fatRls, defaults: { ...fatRls.defaults, beta: 3 } };
  const otherCode = { ...fatRls, compute: (parameters) => fatRls.compute({ ...parameters, beta: 3 }) };
  expect(faultOf(pinOf(otherDefault, released), released)).toBeNull();
  expect(faultOf(pinOf(otherCode, released), released)).toMatch(/differs from the release/);
});
