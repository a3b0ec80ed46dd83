import { ArpError, quote } from "../errors.ts";
import type { Algorithm } from "./algorithm.ts";
import { cego } from "./cego/cego.ts";
import { fatEa } from "./fat-ea.ts";
import { fatRls } from "./fat-rls.ts";
import { greedyNearestNeighbour } from "./greedy-nearest-neighbour.ts";
import { legGp } from "./leg-gp/leg-gp.ts";
import { randomSearch } from "./random-search.ts";
import { umm } from "./umm/umm.ts";

/** In the order of the paper's tables, with FAT-EA beside FAT-RLS and Leg-GP last. */
export const ALGORITHMS: readonly Algorithm[] = [
  fatRls,
  fatEa,
  cego,
  umm,
  randomSearch,
  greedyNearestNeighbour,
  legGp,
];

export function findAlgorithm(id: string): Algorithm {
  return findAlgorithmAmong(ALGORITHMS, id);
}

/** In any letter case, since the paper writes FAT-RLS. */
export function findAlgorithmAmong<Choice extends { readonly id: string }>(
  choices: readonly Choice[],
  id: string,
): Choice {
  const algorithm = choices.find((known) => known.id === id.toLowerCase());
  if (algorithm) return algorithm;
  const ids = choices.map((known) => known.id).join(", ");
  throw new ArpError(
    "UNKNOWN_ALGORITHM",
    `There is no algorithm ${quote(id)}. Choose from ${ids}.`,
    "algorithm",
  );
}
