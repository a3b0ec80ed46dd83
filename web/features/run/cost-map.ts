import type { MovingBody } from "../../../shared/orbits/moving-body.ts";
import { CheapestArc } from "../../../shared/problem/cheapest-arc.ts";
import { timeBounds } from "../../../shared/problem/designed-mission.ts";
import type { Mission } from "../../../shared/problem/instance.ts";
import { NO_ARC_KM_PER_S } from "../../../shared/problem/transfer.ts";

export const GRID = 128;

/** Those of the cheapest arc. Each is NaN where the mission allows none. */
export interface LegFigures {
  /** Both burns and the price of the time, km/s. */
  readonly cost: number;
  /** The square of the speed relative to the body that is left, km²/s². */
  readonly c3: number;
  /** Relative to the body that is reached, km/s. */
  readonly arrival: number;
}
export type Layer = keyof LegFigures;
export type LegCost = (waitDays: number, transitDays: number) => LegFigures;
export type Span = readonly [low: number, high: number];
export type Spans = Readonly<Record<"wait" | "transit", Span>>;

/** For a leg that can start on `day`. */
export function legCost(
  [from, to]: readonly MovingBody[],
  day: number,
  mission: Mission,
  { isLaunch, isReturn }: { isLaunch: boolean; isReturn: boolean },
): LegCost {
  const arc = new CheapestArc(mission);
  return (waitDays, transitDays) => {
    from.moveTo(day + waitDays);
    to.moveTo(day + waitDays + transitDays);
    const deltaVKmPerS = arc.solve(from, to, transitDays, isLaunch, isReturn);
    if (deltaVKmPerS >= NO_ARC_KM_PER_S) return { cost: NaN, c3: NaN, arrival: NaN };
    return {
      cost: deltaVKmPerS + mission.timePriceKmPerSPerDay * (waitDays + transitDays),
      c3: arc.departureKmPerS ** 2,
      arrival: arc.arrivalKmPerS,
    };
  };
}

/** So many days show some ten valleys, which is all that the grid can resolve. */
const MAX_WAIT_SPAN_DAYS = 2000;

/** A mission may fix a time, and an axis needs a length all the same. A long window is cut to the part round `waitDays`. */
export function spansOf(mission: Mission, leg: number, waitDays: number): Spans {
  const longestDays = mission.maxFlightDays ?? Infinity;
  const span = ([low, high]: Span, most: number): Span => [low, Math.max(Math.min(high, most), low + 1)];
  const [first, last] = span(timeBounds(mission, 2 * leg), leg === 0 ? Infinity : longestDays);
  const low = Math.max(first, Math.min(waitDays - MAX_WAIT_SPAN_DAYS / 2, last - MAX_WAIT_SPAN_DAYS));
  return {
    wait: [low, Math.min(last, low + MAX_WAIT_SPAN_DAYS)],
    transit: span(timeBounds(mission, 2 * leg + 1), longestDays),
  };
}

/** The days at a column or a row of the grid. */
export function along([low, high]: Span, step: number): number {
  return low + ((high - low) * step) / (GRID - 1);
}

/** Row by row from the top, with the wait across and the transit up. */
export function costMap(cost: LegCost, { wait, transit }: Spans): LegFigures[] {
  return Array.from({ length: GRID * GRID }, (_, cell) =>
    cost(along(wait, cell % GRID), along(transit, GRID - 1 - Math.floor(cell / GRID))),
  );
}
