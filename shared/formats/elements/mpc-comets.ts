import { fixedWidth } from "./fixed-width.ts";

/** The Minor Planet Center's export format for comet orbits. The epoch is blank for an unperturbed orbit. */
export const mpcComets = fixedWidth({
  format: "mpc-comets",
  fileName: "CometEls.txt",
  // The date of perihelion, then the decimal point of q.
  signature: /^.{13} \d{4} [ \d]\d [ \d]\d\.[ \d]{4} [ \d]\d\./,
  elements: [
    ["Tp", 15, 29],
    ["q", 31, 39],
    ["e", 42, 49],
    ["peri (deg)", 52, 59],
    ["node (deg)", 62, 69],
    ["i (deg)", 72, 79],
    ["epoch", 82, 89],
  ],
  names: [
    ["name", 103, 158],
    ["designation", 1, 12],
  ],
});
