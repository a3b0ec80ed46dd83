import type { Colour } from "../algorithms/algorithm.ts";
import { ALGORITHMS } from "../algorithms/registry.ts";
import { BEAM } from "../planner/info.ts";

/** After Tol's muted palette. The algorithms' own are after Okabe and Ito's; both suit colour-blind readers. */
const SPARE_COLOURS: readonly Colour[] = [
  { light: "#332288", dark: "#9d8cf5" },
  { light: "#882255", dark: "#d9587f" },
  { light: "#8a8a2e", dark: "#bcbc55" },
];

/** It depends on the id alone, so that an algorithm, an imported one too, has one colour in every chart and figure. */
export function algorithmColour(id: string): Colour {
  const own = [...ALGORITHMS, BEAM].find((algorithm) => algorithm.id === id)?.colour;
  if (own) return own;
  const sum = [...id].reduce((total, letter) => total + letter.charCodeAt(0), 0);
  return SPARE_COLOURS[sum % SPARE_COLOURS.length];
}
