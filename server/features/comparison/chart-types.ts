import { Float, ID, Int, ObjectType } from "type-graphql";
import { Required } from "../../platform/graphql/decorators.ts";
import { Improvement } from "../runs/types.ts";

@ObjectType({
  description: "Tukey's box of one series' relative deviations on the instances of one size, percent.",
})
export class SizeBox {
  @Required(() => ID, "The series' id.")
  seriesId!: string;

  @Required(() => Int, "The number of asteroids.")
  size!: number;

  @Required(() => Int, "The runs in the box.")
  runs!: number;

  @Required(() => Float, "The lowest value within 1.5 interquartile ranges of the box.")
  lowerWhisker!: number;

  @Required(() => Float, "The 25th percentile.")
  lowerQuartile!: number;

  @Required(() => Float, "The 50th percentile.")
  median!: number;

  @Required(() => Float, "The 75th percentile.")
  upperQuartile!: number;

  @Required(() => Float, "The highest value within 1.5 interquartile ranges of the box.")
  upperWhisker!: number;

  @Required(() => [Float], "The values beyond the whiskers.")
  outliers!: readonly number[];
}

@ObjectType({
  description: "Quartiles of one series' best value so far, one for each of the chart's `evaluations`.",
})
class ConvergenceBand {
  @Required(() => ID, "The series' id.")
  seriesId!: string;

  @Required(() => [Float], "The 25th percentile.")
  lowerQuartile!: number[];

  @Required(() => [Float], "The 50th percentile.")
  median!: number[];

  @Required(() => [Float], "The 75th percentile.")
  upperQuartile!: number[];
}

@ObjectType({ description: "How the best value falls as evaluations are spent." })
export class Convergence {
  @Required(() => [Int], "The evaluation counts sampled.")
  evaluations!: number[];

  @Required(
    () => Boolean,
    "True for percent above the reference value, over all instances; false for km/s, on one.",
  )
  relative!: boolean;

  @Required(() => String, "What it shows, and what it leaves out.")
  caption!: string;

  @Required(() => [ConvergenceBand], "One for each series that has runs.")
  bands!: ConvergenceBand[];
}

@ObjectType({ description: "One run of a series." })
export class SingleRun {
  @Required(() => ID, "The series' id.")
  seriesId!: string;

  @Required(() => [Improvement], "Over its whole budget.")
  improvements!: Improvement[];
}

@ObjectType({ description: "One series' curve of targets reached." })
class EcdfCurve {
  @Required(() => ID, "The series' id.")
  seriesId!: string;

  @Required(() => [Float], "From 0 to 1, one for each of the chart's `evaluations`.")
  share!: number[];
}

@ObjectType({ description: "The share of (run, target) pairs reached. Every instance weighs the same." })
export class Ecdf {
  @Required(() => [Int], "The evaluation counts sampled.")
  evaluations!: number[];

  @Required(() => [Float], "The targets, in percent above each instance's reference value.")
  targetsPercent!: readonly number[];

  @Required(() => String, "What it shows, and what it leaves out.")
  caption!: string;

  @Required(() => [EcdfCurve], "One for each series that has runs.")
  curves!: EcdfCurve[];
}
