// JavaScript leaves the rounding of Math.sin, Math.exp, `**` and their kin to the engine, and it differs between
// processors and between versions of Node. These use only +, −, ×, / and the square root, which IEEE 754 fixes, so a
// run gives the same bits everywhere. Each is within a few units in the last place.
export { exp, expm1, log, log1p, pow, square } from "./exponential.ts";
export { acos, atan2, cos, sin } from "./trigonometric.ts";
