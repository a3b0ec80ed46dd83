import { Float, ID, ObjectType } from "type-graphql";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

@ObjectType({ description: "A series' place across instances." })
class SeriesRank {
  @Required(() => ID, "The series' id.")
  seriesId!: string;

  @Required(() => Float, "By mean value, 1 being best.")
  meanRank!: number;
}

@ObjectType({
  description: "A post-hoc test of two series' rank sums. It is exact up to 3,000 cells, and normal beyond.",
})
class RankPair {
  @Required(() => ID, "The id of the series with the better mean rank.")
  better!: string;

  @Required(() => ID, "The id of the other.")
  worse!: string;

  @Required(() => Float, "Two-sided and uncorrected.")
  pValue!: number;

  @Required(() => Float, "By Holm's method, over all pairs.")
  adjustedPValue!: number;

  @Required(() => Boolean, "Whether both this and Friedman's test are below 0.05.")
  significant!: boolean;
}

@ObjectType({
  description: "Friedman's test of the series' mean values over `pooledInstances`, with Holm's post-hoc.",
})
export class FriedmanTest {
  @Required(() => Float, "Corrected for ties.")
  chiSquare!: number;

  @Required(() => Float, "From the chi-square distribution, as SciPy computes it.")
  pValue!: number;

  @Optional(
    () => Float,
    "From all orders of the ranks. Only for a small table, where `pValue` is a poor guide.",
  )
  exactPValue!: number | null;

  @Required(() => Boolean, "Whether `exactPValue`, or else `pValue`, is below 0.05.")
  significant!: boolean;

  @Required(() => [SeriesRank], "Best first.")
  ranks!: SeriesRank[];

  @Required(() => [RankPair], "Every pair.")
  pairs!: RankPair[];

  @Required(
    () => [[ID]],
    "The bars of a critical-difference diagram: series, best first, of which no two differ.",
  )
  groups!: string[][];
}
