import type { Tour } from "../../problem/tour.ts";
import type { Goal } from "../candidates/bodies.ts";
import type { DateGrid } from "../arcs/date-grid.ts";
import type { Neighbours } from "../arcs/neighbours.ts";
import type { CostToGo } from "./cost-to-go.ts";
import type { Tiles } from "../arcs/tiles.ts";

/** One pass of the beam over a grid. */
export interface Pass {
  readonly goal: Goal;
  readonly grid: DateGrid;
  readonly tiles: Tiles;
  readonly neighbours: Neighbours;
  readonly costToGo: CostToGo;
  /** The states that are kept after each leg. */
  readonly width: number;
  /** Every tour begins with these. */
  readonly opening: Tour;
  /** If given, the first target is one of these. */
  readonly firstTargets?: readonly number[];
  /** Whether each launch date has states of its own, as a limit on the flight needs. */
  readonly partsLaunches: boolean;
  /** Whether two orders of the same visits make one state. That hides the second best order. */
  readonly merges: boolean;
  /** A part of a tour that costs more than this is dropped, km/s. */
  readonly ceiling: number;
  /** Set once the width has ruled anything out. Until then, the pass is exact on its grid. */
  wasFull: boolean;
  /** The slots that its states have held, as a measure of memory. */
  slots: number;
}
