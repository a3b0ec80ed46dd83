import type { Problem } from "../problem/problem.ts";
import { FROM_EARTH } from "../problem/tour.ts";
import { Bodies } from "../dates/candidates/bodies.ts";
import { GridSolver } from "../dates/grid-solver.ts";
import type { Job, RowSolver } from "../search/job.ts";
import { LEG } from "./leg-batch.ts";
import { ElasticLeg } from "./timing/elastic-leg.ts";
import { Retimer } from "./timing/retimer.ts";

/** Solves the jobs of every search of a problem. */
export class JobSolver implements RowSolver {
  private readonly problem: Problem;
  private readonly elasticLeg: ElasticLeg;
  private readonly retimer: Retimer;
  private readonly gridSolver: GridSolver;

  constructor(problem: Problem) {
    this.problem = problem;
    this.elasticLeg = new ElasticLeg(problem.instance.mission);
    this.retimer = new Retimer(problem);
    this.gridSolver = new GridSolver(Bodies.of(problem.instance));
  }

  solveRows(job: Job, first: number, end: number): void {
    const { kind, rows, rowLength } = job;
    if (kind === "tiles" || kind === "neighbours" || kind === "dates")
      return this.gridSolver.solveRows(job, first, end);
    for (let start = first; start < end; start += rowLength) {
      if (kind === "timings") this.retimer.solve(rows.subarray(start, start + rowLength));
      else this.solveLeg(rows, start, kind === "elastic legs");
    }
  }

  private solveLeg(rows: Float64Array, start: number, isElastic: boolean): void {
    const { problem, elasticLeg } = this;
    const from = rows[start + LEG.from];
    const to = rows[start + LEG.to];
    const day = rows[start + LEG.day];
    const leg = problem.leg(from, to, day);
    // Nothing comes before the first leg, so nothing can stretch.
    const stretches = isElastic && from !== FROM_EARTH;
    if (stretches) elasticLeg.relax(problem.orbit(from), problem.orbit(to), day, leg);
    rows[start + LEG.waitDays] = stretches ? elasticLeg.waitDays : leg.waitDays;
    rows[start + LEG.transitDays] = stretches ? elasticLeg.transitDays : leg.transitDays;
    rows[start + LEG.cost] = stretches ? elasticLeg.cost : leg.cost;
  }
}
