import { CheapestArc } from "../problem/cheapest-arc.ts";
import type { Job, RowSolver } from "../search/job.ts";
import type { Bodies } from "./candidates/bodies.ts";
import { solveDates } from "./refinement/refine.ts";
import { solveNeighbours } from "./arcs/neighbours.ts";
import { solveTile } from "./arcs/tiles.ts";

/** Solves the jobs of the grid search. */
export class GridSolver implements RowSolver {
  private readonly bodies: Bodies;
  private readonly arc: CheapestArc;

  constructor(bodies: Bodies) {
    this.bodies = bodies;
    this.arc = new CheapestArc(bodies.mission);
  }

  solveRows({ kind, rows, rowLength }: Job, first: number, end: number): void {
    const solve = kind === "tiles" ? solveTile : kind === "neighbours" ? solveNeighbours : solveDates;
    for (let start = first; start < end; start += rowLength) {
      this.arc.forget();
      solve(this.bodies, this.arc, rows.subarray(start, start + rowLength));
    }
  }
}
