import type { Leg } from "./tour.ts";

/** The stop at which every tour begins. It is no stop's child, so it also stands for "none". */
export const DEPARTURE = 0;

const [DAY, VALUE, WAIT, TRANSIT, DELTA_V, FIELDS] = [0, 1, 2, 3, 4, 5];

/** The prefixes of the tours seen so far. A stop, the end of one, is an index, so nothing is allocated for a leg. */
export class PrefixTree {
  private count = 1;
  private readonly figures: Float64Array;
  private readonly targets: Int32Array;
  private readonly firstChildren: Int32Array;
  private readonly nextSiblings: Int32Array;

  constructor(legs: number) {
    this.figures = new Float64Array((legs + 1) * FIELDS);
    this.targets = new Int32Array(legs + 1);
    this.firstChildren = new Int32Array(legs + 1);
    this.nextSiblings = new Int32Array(legs + 1);
  }

  /** Forgets everything if so many more legs would not fit. */
  makeRoom(legs: number): void {
    if (this.count + legs <= this.targets.length) return;
    this.count = 1;
    this.firstChildren[DEPARTURE] = 0;
  }

  /** The stop after flying from `stop` to the asteroid `to`, or 0 if that is not known. */
  find(stop: number, to: number): number {
    let child = this.firstChildren[stop];
    while (child !== 0 && this.targets[child] !== to) child = this.nextSiblings[child];
    return child;
  }

  add(stop: number, to: number, leg: Leg & { readonly cost: number }): number {
    const { figures } = this;
    const child = this.count++;
    this.targets[child] = to;
    this.firstChildren[child] = 0;
    this.nextSiblings[child] = this.firstChildren[stop];
    this.firstChildren[stop] = child;
    figures[child * FIELDS + DAY] = this.day(stop) + leg.waitDays + leg.transitDays;
    figures[child * FIELDS + VALUE] = this.value(stop) + leg.cost;
    figures[child * FIELDS + WAIT] = leg.waitDays;
    figures[child * FIELDS + TRANSIT] = leg.transitDays;
    figures[child * FIELDS + DELTA_V] = leg.deltaVKmPerS;
    return child;
  }

  day(stop: number): number {
    return this.figures[stop * FIELDS + DAY];
  }

  value(stop: number): number {
    return this.figures[stop * FIELDS + VALUE];
  }

  lastLeg(stop: number): Leg {
    const { figures } = this;
    const at = stop * FIELDS;
    return {
      waitDays: figures[at + WAIT],
      transitDays: figures[at + TRANSIT],
      deltaVKmPerS: figures[at + DELTA_V],
    };
  }
}
