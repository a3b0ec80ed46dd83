import type { Elements } from "../elements.ts";
import { MAX_STEP_DAYS, NODE_LENGTH, SmallBody, type ClosePass } from "./small-body.ts";

const FIRST_CAPACITY = 256;
const LONGEST_PASS_DAYS = 1500;

/**
 * The steps of an asteroid's integration, from `fromMjd` to the latest date that was asked for. They run outwards from
 * the epoch and never aim at a date, so a place on the path depends on the elements and the date alone.
 */
export class Path {
  /** In the order of their dates. */
  nodes = new Float64Array(FIRST_CAPACITY * NODE_LENGTH);
  private count = 0;
  private readonly epochMjd: number;
  private readonly forwards: SmallBody;
  private readonly earlierPasses: readonly ClosePass[] = [];

  constructor(elements: Elements, fromMjd: number) {
    this.epochMjd = elements.epochMjd;
    const forwards = (this.forwards = new SmallBody(elements, 1));
    if (fromMjd < elements.epochMjd) {
      const backwards = new SmallBody(elements, -1);
      while (backwards.mjd > fromMjd) {
        backwards.step();
        this.add(backwards);
      }
      const reversed = this.nodes.slice(0, this.count * NODE_LENGTH);
      for (let node = 0, at = reversed.length; node < this.count; node++, at -= NODE_LENGTH)
        this.nodes.set(reversed.subarray(at - NODE_LENGTH, at), node * NODE_LENGTH);
      this.earlierPasses = backwards.passes;
    }
    // No step is this long, so what is dropped ends before `fromMjd`.
    while (forwards.mjd < fromMjd - 2 * MAX_STEP_DAYS) forwards.step();
    this.add(forwards);
  }

  /** Where in `nodes` the step that holds this date begins. Read `nodes` afterwards, since it may have grown. */
  locate(mjd: number): number {
    while (this.forwards.mjd <= mjd || this.count < 2) {
      this.forwards.step();
      this.add(this.forwards);
    }
    let low = 0;
    for (let high = this.count - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.nodes[middle * NODE_LENGTH] <= mjd) low = middle;
      else high = middle;
    }
    return low * NODE_LENGTH;
  }

  /** Those between the epoch and a stay from `firstMjd` to `lastMjd`, or during it. */
  passesUntil(firstMjd: number, lastMjd: number): ClosePass[] {
    const [from, to] = [Math.min(firstMjd, this.epochMjd), Math.max(lastMjd, this.epochMjd)];
    // A pass that is under way must have ended, or its nearest point would depend on how far the path was known.
    this.locate(to + LONGEST_PASS_DAYS);
    return [...this.earlierPasses, ...this.forwards.passes].filter(
      ({ firstMjd, lastMjd }) => lastMjd >= from && firstMjd <= to,
    );
  }

  private add(body: SmallBody): void {
    if (this.count * NODE_LENGTH === this.nodes.length) {
      const grown = new Float64Array(Math.ceil(1.5 * this.count) * NODE_LENGTH);
      grown.set(this.nodes);
      this.nodes = grown;
    }
    body.writeNode(this.nodes, this.count++ * NODE_LENGTH);
  }
}
