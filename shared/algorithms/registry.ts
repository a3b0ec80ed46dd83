import { ArpError, quote } from "../errors.ts";
import type { Algorithm } from "./algorithm.ts";
import { cego } from "./cego/cego.ts";
import { fatEa } from "./fat-ea.ts";
import { fatRls } from "./fat-rls.ts";
import { greedyNearestNeighbour } from "./greedy-nearest-neighbour.ts";
import { randomSearch } from "./random-search.ts";
import { umm } from "./umm/umm.ts";

/** In the order of the paper's tables, with FAT-EA beside FAT-RLS. */
export const ALGORITHMS: readonly Algorithm[] = [
  fatRls,
  fatEa,
  cego,
  umm,
  randomSearch,
  greedyNearestNeighbour,
];

export function findAlgorithm(id: string): Algorithm {
  const algorithm = ALGORITHMS.find((known) => known.id === id);
  if (algorithm) return algorithm;
  const ids = ALGORITHMS.map((known) => known.id).join(", ");
  throw new ArpError(
    "UNKNOWN_ALGORITHM",
    `There is no algorithm ${quote(id)}. Choose from ${ids}.`,
    "algorithm",
  );
}
