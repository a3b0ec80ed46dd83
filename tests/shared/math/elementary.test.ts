import { describe, expect, test } from "vitest";
import { acos, atan2, cos, exp, expm1, log, log1p, pow, sin } from "../../../shared/math/elementary.ts";
import { Random } from "../../../shared/random/random.ts";

const between = (low, high) => (random) =>
  low + (high - low) * (random.fraction() + random.fraction() / 2 ** 32);
const powersOfTen = (low, high) => (random) => 10 ** between(low, high)(random);
const eitherSign = (draw) => (random) => (random.integer(2) ? 1 : -1) * draw(random);

/** In units of 2⁻⁵² of the value. The engine's own functions are within one of those. */
function worstError(own, engine, ...draws) {
  const random = new Random(1);
  let worst = 0;
  for (let sample = 0; sample < 20_000; sample++) {
    const args = draws.map((draw) => draw(random));
    worst = Math.max(worst, Math.abs(own(...args) / engine(...args) - 1) / Number.EPSILON);
  }
  return worst;
}

describe("the elementary functions", () => {
  test.for([
    ["sin", sin, 2, [eitherSign(powersOfTen(-20, 6.9))]],
    ["cos", cos, 2, [eitherSign(powersOfTen(-20, 6.9))]],
    ["acos", acos, 4, [between(-1, 1)]],
    ["acos", acos, 4, [eitherSign((random) => 1 - powersOfTen(-15, -1)(random))]],
    ["atan2", atan2, 4, [between(-1, 1), between(-1, 1)]],
    ["atan2", atan2, 4, [eitherSign(powersOfTen(-150, 150)), eitherSign(powersOfTen(-150, 150))]],
    ["exp", exp, 2, [between(-708, 709.7)]],
    ["expm1", expm1, 4, [eitherSign(powersOfTen(-20, 2))]],
    ["log", log, 2, [powersOfTen(-323, 308.25)]],
    ["log", log, 2, [between(0.5, 2)]],
    ["log1p", log1p, 2, [eitherSign(powersOfTen(-20, -0.001))]],
    ["pow", pow, 32, [powersOfTen(-3, 3), between(-3, 3)]],
  ])("%s agrees with the engine's", ([name, own, units, draws]) => {
    expect(worstError(own, Math[name], ...draws)).toBeLessThanOrEqual(units);
  });

  test("the ends of each range are right", () => {
    expect([-Infinity, -800, -745, 0, 710, Infinity, NaN].map(exp)).toEqual([
      0,
      0,
      5e-324,
      1,
      Infinity,
      Infinity,
      NaN,
    ]);
    expect([-1, 0, 1, Infinity, NaN].map(log)).toEqual([NaN, -Infinity, 0, Infinity, NaN]);
    expect([-2, -1, 0, Infinity].map(log1p)).toEqual([NaN, -Infinity, 0, Infinity]);
    expect([-1, 0, 1, 1.1, NaN].map(acos)).toEqual([Math.PI, Math.PI / 2, 0, NaN, NaN]);
    expect([sin(0), cos(0), sin(Infinity), cos(NaN)]).toEqual([0, 1, NaN, NaN]);
    expect([atan2(0, 0), atan2(0, -1), atan2(-1, 0)]).toEqual([0, Math.PI, -Math.PI / 2]);
    for (const x of [2 ** -1022, 2 ** 1023, Number.MAX_VALUE]) expect(log(x)).toBeCloseTo(Math.log(x), 12);
    expect(sin(1e9)).toBeCloseTo(Math.sin(1e9), 6);
  });

  test("whole powers are exact", () => {
    expect([pow(2, 31), pow(2, -3), pow(10, 22), pow(-3, 3), pow(0, 0)]).toEqual([
      2147483648, 0.125, 1e22, -27, 1,
    ]);
    expect([pow(0, 1.2), pow(Infinity, 1.2), pow(1, 1.2)]).toEqual([0, Infinity, 1]);
  });
});
