// The follow-up that section 7 of Santucci (2024) proposes: FAT-RLS under the (1+1)-EA scheme. The paper leaves the
// number of insertions open. Here it has a power law, as in the fast GA of Doerr, Le, Makhmara and Nguyen (2017).
import { pow } from "../math/elementary.ts";
import type { Random } from "../random/random.ts";
import type { Algorithm } from "./algorithm.ts";
import { insertionSearch } from "./insertion-search.ts";
import { TABU_INSERTION_PARAMETERS } from "./tabu-insertion.ts";

export const fatEa: Algorithm = {
  id: "fat-ea",
  name: "FAT-EA",
  description: "FAT-RLS as a (1+1)-EA: usually one insertion a step, and now and then several.",
  colour: { light: "#3fa5de", dark: "#9ad6f7" },
  deterministic: false,
  supportsInformed: true,
  parameters: [
    ...TABU_INSERTION_PARAMETERS,
    {
      name: "exponent",
      description:
        "A step makes j insertions, from 1 to n, with a chance proportional to j to the minus this.",
      integer: false,
      minimum: 1,
      maximum: 100,
      // Chosen by tests/bench/fat-ea.ts, on instances outside the paper's ten.
      default: 4,
    },
  ],
  search(context) {
    const { size, parameters, random } = context;
    return insertionSearch(
      context,
      countSampler((count) => pow(count, -parameters.exponent), size, random),
    );
  },
};

/** Draws from 1 to `largest`, with chances proportional to `weightOf`. */
export function countSampler(
  weightOf: (count: number) => number,
  largest: number,
  random: Random,
): () => number {
  let total = 0;
  const totals = Array.from({ length: largest }, (_, index) => (total += weightOf(index + 1)));
  return () => {
    const target = random.fraction() * total;
    return 1 + totals.findIndex((reached) => target < reached);
  };
}
