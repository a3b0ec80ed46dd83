import { fixedWidth } from "./fixed-width.ts";

/** The Minor Planet Center's export format for minor-planet orbits. The perihelion comes before the node. */
export const mpcorb = fixedWidth({
  format: "mpcorb",
  fileName: "MPCORB",
  // A packed epoch, then the decimal points of M and of the perihelion.
  signature: /^.{19} [I-L]\d\d[1-9A-C][1-9A-V] [ \d]{3}\.[ \d]{10}\./,
  elements: [
    ["epoch", 21, 25],
    ["M (deg)", 27, 35],
    ["peri (deg)", 38, 46],
    ["node (deg)", 49, 57],
    ["i (deg)", 60, 68],
    ["e", 71, 79],
    ["a", 93, 103],
  ],
  names: [
    ["name", 167, 194],
    ["designation", 1, 7],
  ],
  properties: [
    ["H", 9, 13],
    ["U", 106, 106],
  ],
});
