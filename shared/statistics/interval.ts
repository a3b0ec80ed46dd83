import { mean } from "./summary.ts";

/** Student's t at 0.975 for 1 to 4 degrees of freedom, where the series below is too rough. */
const FEW_DEGREES = [12.7062, 4.30265, 3.18245, 2.77645];
/** The normal distribution's quantile at 0.975. */
const Z = 1.959963984540054;

/** Abramowitz and Stegun, Handbook of Mathematical Functions, 26.7.5. Its error is below 0.001. */
function studentQuantile(degrees: number): number {
  if (degrees <= FEW_DEGREES.length) return FEW_DEGREES[degrees - 1];
  const z2 = Z * Z;
  const terms = [
    (z2 + 1) / 4,
    ((5 * z2 + 16) * z2 + 3) / 96,
    (((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384,
    ((((79 * z2 + 776) * z2 + 1482) * z2 - 1920) * z2 - 945) / 92160,
  ];
  return Z * (1 + terms.reduceRight((sum, term) => (sum + term) / degrees, 0));
}

/** The runs on one instance. */
export interface Stratum {
  readonly runs: number;
  readonly mean: number;
  /** Null for a single run. */
  readonly standardDeviation: number | null;
}

export interface Estimate {
  readonly mean: number;
  /** Null if any instance has a single run. */
  readonly lower: number | null;
  readonly upper: number | null;
}

/**
 * The mean of the instances' means, with its 95% confidence interval. The instances are fixed and only the runs are
 * random, so differences between instances do not widen it. The degrees of freedom are Satterthwaite's, rounded down.
 */
export function meanOverInstances(strata: readonly Stratum[]): Estimate {
  const centre = mean(strata.map((stratum) => stratum.mean));
  let [variance, weighted] = [0, 0];
  for (const { runs, standardDeviation } of strata) {
    if (standardDeviation === null) return { mean: centre, lower: null, upper: null };
    const ofMean = (standardDeviation * standardDeviation) / runs;
    variance += ofMean;
    weighted += (ofMean * ofMean) / (runs - 1);
  }
  if (weighted === 0) return { mean: centre, lower: centre, upper: centre };
  // Rounding error must not cost a whole degree.
  const degrees = Math.floor((variance * variance) / weighted + 1e-9);
  const reach = (studentQuantile(degrees) * Math.sqrt(variance)) / strata.length;
  return { mean: centre, lower: centre - reach, upper: centre + reach };
}
