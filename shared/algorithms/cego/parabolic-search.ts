export interface Sample {
  readonly logTheta: number;
  readonly deviance: number;
}

/** θ to within about 1%. */
const TOLERANCE = 0.004;
const MAX_STEPS = 8;

/**
 * Successive parabolic interpolation, through the three lowest samples so far. `bracket` is a sample and then its
 * two neighbours, which are no lower. With fewer, as at a bound, the first is returned.
 */
export function parabolicMinimum(deviance: (logTheta: number) => number, bracket: readonly Sample[]): number {
  if (bracket.length < 3) return bracket[0].logTheta;
  const ends = [bracket[1].logTheta, bracket[2].logTheta];
  const samples = [...bracket];
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const best = samples[0].logTheta;
    const logTheta = vertex(samples);
    // Also false for a vertex that is not a number: on a plateau, or beside a θ without a model.
    const inside = logTheta > Math.min(...ends) && logTheta < Math.max(...ends);
    if (!inside || (steps > 0 && Math.abs(logTheta - best) < TOLERANCE)) break;
    samples.push({ logTheta, deviance: deviance(logTheta) });
    samples.sort((a, b) => a.deviance - b.deviance);
  }
  return samples[0].logTheta;
}

function vertex([middle, a, b]: readonly Sample[]): number {
  const [toA, toB] = [a.logTheta - middle.logTheta, b.logTheta - middle.logTheta];
  const [p, q] = [toA * (b.deviance - middle.deviance), toB * (a.deviance - middle.deviance)];
  return middle.logTheta + (toA * p - toB * q) / (p - q) / 2;
}
