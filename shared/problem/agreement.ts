/**
 * How closely two programs agree, relatively, on a tour for which SLSQP ends in the same basins. 96 to 99 in 100 of the
 * published values are this close to ours.
 */
export const AGREEMENT = 1e-4;

export function agrees(ours: number, theirs: number): boolean {
  return Math.abs(ours - theirs) <= AGREEMENT * Math.abs(theirs);
}
