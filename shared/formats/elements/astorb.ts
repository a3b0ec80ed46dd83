import { fixedWidth } from "./fixed-width.ts";

/** Lowell Observatory's Asteroid Orbital Elements Database. An inclination from 100° on touches the node. */
export const astorb = fixedWidth({
  format: "astorb",
  fileName: "astorb.dat",
  // The epoch, then the decimal points of M and of the perihelion.
  signature: /^.{105} \d{8} [ \d]{3}\.\d{6} [ \d]{3}\./,
  elements: [
    ["epoch", 107, 114],
    ["M (deg)", 116, 125],
    ["peri (deg)", 127, 136],
    ["node (deg)", 138, 147],
    ["i (deg)", 148, 157],
    ["e", 159, 168],
    ["a", 169, 181],
  ],
  // The number and the name together.
  names: [["name", 1, 25]],
  properties: [["H", 43, 47]],
});
