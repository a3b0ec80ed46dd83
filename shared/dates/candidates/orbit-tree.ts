import { SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../../orbits/constants.ts";

/** A point has five axes, then its mean longitude on day 0 and its mean motion, in turns and turns a day. */
export const [AXES, LONGITUDE, MOTION, POINT_LENGTH] = [5, 5, 6, 7];
const LEAF_SIZE = 24;
const SPREAD_SAMPLES = 32;

/** A leg of `transitDays`, whose middle may be up to `slackDays` from `day`. */
export interface Phasing {
  readonly day: number;
  readonly slackDays: number;
  readonly transitDays: number;
}

/** The gap along the orbit, divided by the time in which to close it. */
export function phaseKmPerS(
  a: Float32Array,
  here: number,
  b: Float32Array,
  there: number,
  phasing: Phasing,
): number {
  const drift = b[there + MOTION] - a[here + MOTION];
  const turns = b[there + LONGITUDE] - a[here + LONGITUDE] + drift * phasing.day;
  const gap = Math.max(0, Math.abs(turns - Math.floor(turns + 0.5)) - Math.abs(drift) * phasing.slackDays);
  return (
    (gap * 2 * Math.PI * SUN_MU_KM3_PER_S2) / (a[here] * a[here] * phasing.transitDays * SECONDS_PER_DAY)
  );
}

/** A k-d tree (Bentley, 1975) on the five axes. Phase only adds to a distance, so the tree's bounds hold with it too. */
export class OrbitTree {
  private readonly byBody: Float32Array;
  /** In the tree's order, so that a leaf is read in one sweep. */
  private readonly points: Float32Array;
  private readonly bodies: Int32Array;
  /** By node, with the children of node k at 2k and 2k + 1. */
  private readonly axes: number[] = [];
  private readonly cuts: number[] = [];

  constructor(byBody: Float32Array) {
    this.byBody = byBody;
    this.points = byBody.slice();
    this.bodies = new Int32Array(byBody.length / POINT_LENGTH).map((_, body) => body);
    this.axes.length = this.cuts.length = Math.ceil((4 * this.bodies.length) / LEAF_SIZE);
    this.split(1, 0, this.bodies.length);
  }

  nearest(body: number, count: number, phasing?: Phasing): number[] {
    const { byBody, points, bodies, axes, cuts } = this;
    const here = body * POINT_LENGTH;
    const found = new Int32Array(count);
    const squares = new Float64Array(count).fill(Infinity);
    const offsets = new Float64Array(AXES);

    const scan = (first: number, end: number): void => {
      for (let place = first; place < end; place++) {
        let square = 0;
        for (let axis = 0; axis < AXES; axis++) {
          const gap = points[place * POINT_LENGTH + axis] - byBody[here + axis];
          square += gap * gap;
        }
        if (square >= squares[count - 1]) continue;
        const phase = phasing ? phaseKmPerS(byBody, here, points, place * POINT_LENGTH, phasing) : 0;
        square += phase * phase;
        if (square >= squares[count - 1] || bodies[place] === body) continue;
        let rank = count - 1;
        for (; rank > 0 && squares[rank - 1] > square; rank--) {
          squares[rank] = squares[rank - 1];
          found[rank] = found[rank - 1];
        }
        squares[rank] = square;
        found[rank] = bodies[place];
      }
    };
    const descend = (node: number, first: number, end: number, bound: number): void => {
      if (bound >= squares[count - 1]) return;
      if (end - first <= LEAF_SIZE) return scan(first, end);
      const middle = (first + end) >> 1;
      const axis = axes[node];
      const gap = byBody[here + axis] - cuts[node];
      const before = offsets[axis];
      if (gap < 0) descend(2 * node, first, middle, bound);
      else descend(2 * node + 1, middle, end, bound);
      offsets[axis] = gap * gap;
      if (gap < 0) descend(2 * node + 1, middle, end, bound - before + gap * gap);
      else descend(2 * node, first, middle, bound - before + gap * gap);
      offsets[axis] = before;
    };
    descend(1, 0, bodies.length, 0);
    return Array.from(found.subarray(0, Math.min(count, bodies.length - 1)));
  }

  private split(node: number, first: number, end: number): void {
    if (end - first <= LEAF_SIZE) return;
    const middle = (first + end) >> 1;
    const axis = (this.axes[node] = this.widestAxis(first, end));
    this.select(axis, first, end - 1, middle);
    this.cuts[node] = this.points[middle * POINT_LENGTH + axis];
    this.split(2 * node, first, middle);
    this.split(2 * node + 1, middle, end);
  }

  private widestAxis(first: number, end: number): number {
    const stride = Math.ceil((end - first) / SPREAD_SAMPLES);
    const spreads = new Array<number>(AXES).fill(0);
    for (let at = first; at + stride < end; at += stride) {
      for (let axis = 0; axis < AXES; axis++)
        spreads[axis] += Math.abs(
          this.points[at * POINT_LENGTH + axis] - this.points[(at + stride) * POINT_LENGTH + axis],
        );
    }
    return spreads.indexOf(Math.max(...spreads));
  }

  /** Hoare's FIND: puts at `middle` the point that a sort would, with none greater before it and none smaller after. */
  private select(axis: number, low: number, high: number, middle: number): void {
    const { points } = this;
    while (low < high) {
      const pivot = points[middle * POINT_LENGTH + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (points[left * POINT_LENGTH + axis] < pivot) left++;
        while (points[right * POINT_LENGTH + axis] > pivot) right--;
        if (left <= right) this.swap(left++, right--);
      }
      if (right < middle) low = left;
      if (middle < left) high = right;
    }
  }

  private swap(a: number, b: number): void {
    const { points, bodies } = this;
    const body = bodies[a];
    bodies[a] = bodies[b];
    bodies[b] = body;
    for (let part = 0; part < POINT_LENGTH; part++) {
      const number = points[a * POINT_LENGTH + part];
      points[a * POINT_LENGTH + part] = points[b * POINT_LENGTH + part];
      points[b * POINT_LENGTH + part] = number;
    }
  }
}
