import { Float, ID, Int, ObjectType } from "type-graphql";
import type { TestMethod as MethodName } from "../../../shared/statistics/pair-test.ts";
import type { Verdict as VerdictName } from "../../../shared/statistics/table.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";

const Verdict = describedEnum<VerdictName>("Verdict", "The outcome of a test at the level 0.05.", {
  BASELINE_BETTER: "▲ in the paper's tables.",
  BASELINE_WORSE: "▽ in the paper's tables.",
  NO_DIFFERENCE: "Not significant.",
});

const TestMethod = describedEnum<MethodName>("TestMethod", "How a cell is tested.", {
  MANN_WHITNEY: "Two samples: the U test, as SciPy computes it.",
  SIGN: "A sample against a deterministic value: the exact sign test, without the runs that equal it.",
});

@ObjectType({ description: "A two-sided test of a cell against the baseline's." })
class SignificanceTest {
  @Required(() => TestMethod, "Which test it is.")
  method!: MethodName;

  @Required(
    () => Float,
    "The pairs of runs in which this cell's value is the higher, with ties counted half.",
  )
  u!: number;

  @Required(() => Float, "Uncorrected.")
  pValue!: number;

  @Required(
    () => Float,
    "What the verdict rests on. It is `pValue`, or more if the better side's failed and cancelled runs count as the worst, and Holm-corrected if that was asked for.",
  )
  adjustedPValue!: number;

  @Required(
    () => Float,
    "The effect size: the chance that a run of this cell is worse than one of the baseline.",
  )
  a12!: number;

  @Required(() => Verdict, "The outcome.")
  verdict!: VerdictName;
}

@ObjectType({ description: "A cell of Tables 1 to 4 in Santucci (2024). It enters no statistic." })
class PaperFigures {
  @Required(() => Float, "Percent, measured from the row's `referenceValue`, as ours is.")
  arpd!: number;

  @Required(() => Float, "Percent, as the paper prints it: measured from its own best value in that setting.")
  printedArpd!: number;

  @Required(() => Float, "km/s.")
  best!: number;

  @Required(() => Float, "km/s, derived from the ARPD and the best value of the paper's table.")
  mean!: number;
}

@ObjectType({ description: "One series on one instance. Its statistics are null until a run has completed." })
class ComparisonCell {
  @Required(() => ID, "The series' id.")
  seriesId!: string;

  @Required(() => Int, "The completed runs, which are those that count.")
  runs!: number;

  @Required(() => Int, "All runs, in any state.")
  plannedRuns!: number;

  @Required(
    () => Int,
    "Runs that failed. They are in no figure, and count as the worst against a claim of a lead.",
  )
  failedRuns!: number;

  @Required(() => Int, "Runs that were cancelled. They are treated as failed ones are.")
  cancelledRuns!: number;

  @Required(() => Int, "Runs that are left out of all counts for being identical to one with another seed.")
  repeatedRuns!: number;

  @Required(
    () => Int,
    "Completed runs that ended before both their budget and `evaluations`. Their last value counts.",
  )
  shortRuns!: number;

  @Optional(() => Float, "km/s.")
  best?: number;

  @Optional(() => Float, "km/s.")
  mean?: number;

  @Optional(() => Float, "km/s.")
  median?: number;

  @Optional(() => Float, "The sample standard deviation, km/s. Null for a single run.")
  standardDeviation?: number | null;

  @Optional(() => Float, "How far the mean is above the row's reference value, percent.")
  arpd?: number;

  @Required(() => Boolean, "Whether `best` is the row's lowest, to one decimal.")
  isBest!: boolean;

  @Optional(() => SignificanceTest, "Null for the baseline itself, and for a copy of it.")
  test?: SignificanceTest | null;

  @Optional(() => PaperFigures, "Only where instance, settings, objective and evaluations are the paper's.")
  paper!: PaperFigures | null;
}

@ObjectType({ description: "One instance of a comparison." })
export class ComparisonRow {
  @Required(() => String, "The instance's name.")
  instance!: string;

  @Required(() => Int, "Its number of asteroids.")
  size!: number;

  @Optional(() => Float, "What deviations are measured from, km/s.")
  referenceValue!: number | null;

  @Required(() => [ComparisonCell], "One for each series, in order.")
  cells!: ComparisonCell[];
}

@ObjectType({ description: "One series over all instances." })
export class Standing {
  @Required(() => ID, "The series' id.")
  seriesId!: string;

  @Optional(() => ID, "The series whose runs it repeats. It then has no rank, and is left out of charts.")
  copyOf?: string;

  @Required(() => Int, "Instances on which it is significantly better than the baseline.")
  wins!: number;

  @Required(() => Int, "Instances with no significant difference.")
  ties!: number;

  @Required(() => Int, "Instances on which it is significantly worse than the baseline.")
  losses!: number;

  @Optional(() => Float, "By mean value, 1 being best, over `pooledInstances`.")
  meanRank!: number | null;

  @Optional(() => Float, "Percent, over the same instances.")
  meanArpd!: number | null;

  @Optional(() => Int, "On how many of the same instances it has the lowest value.")
  timesBest!: number | null;
}
