// First guesses for Kepler's equation, so good that one step from them is mostly enough.
import { cos, sin } from "../math/elementary.ts";

/** The nodes divide the angles from −π to π evenly. Node k is at (k − HALF_TURN_NODES) · RADIANS_PER_NODE. */
export const HALF_TURN_NODES = 512;
export const RADIANS_PER_NODE = Math.PI / HALF_TURN_NODES;
const NODES = 2 * HALF_TURN_NODES + 1;
const ECCENTRICITY_STEPS = 256;

/** The sine of node k is at 2k, and its cosine follows. */
export const NODE_SINE_COSINE = new Float64Array(2 * NODES).map((_, index) =>
  (index & 1 ? cos : sin)(angleAt(index >> 1)),
);

const guesses: Uint16Array[] = [];

/** For each node as the mean anomaly, the node nearest to the eccentric anomaly. Similar orbits share one table. */
export function eccentricAnomalyNodes(e: number): Uint16Array {
  const step = Math.floor(e * ECCENTRICITY_STEPS);
  return (guesses[step] ??= tabulate((step + 0.5) / ECCENTRICITY_STEPS));
}

function tabulate(e: number): Uint16Array {
  const meanAt = (node: number): number => angleAt(node) - e * NODE_SINE_COSINE[2 * node];
  const nearest = new Uint16Array(NODES);
  for (let mean = 0, node = 0; mean < NODES; mean++) {
    while (node + 1 < NODES && meanAt(node) + meanAt(node + 1) < 2 * angleAt(mean)) node++;
    nearest[mean] = node;
  }
  return nearest;
}

function angleAt(node: number): number {
  return (node - HALF_TURN_NODES) * RADIANS_PER_NODE;
}
