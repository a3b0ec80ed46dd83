import type { Problem } from "../problem/problem.ts";
import { FROM_EARTH } from "../problem/tour.ts";
import { sliceLength, type Job } from "./job.ts";
import { LEG } from "./leg-batch.ts";
import { ElasticLeg } from "./timing/elastic-leg.ts";
import { Retimer } from "./timing/retimer.ts";

/** Solves the rows of jobs. Each thread has one. */
export class JobSolver {
  private readonly problem: Problem;
  private readonly elasticLeg: ElasticLeg;
  private readonly retimer: Retimer;

  constructor(problem: Problem) {
    this.problem = problem;
    this.elasticLeg = new ElasticLeg(problem.instance.mission);
    this.retimer = new Retimer(problem);
  }

  solveSlice(job: Job, slice: number): void {
    const { kind, rows, rowLength } = job;
    const end = Math.min(rows.length, (slice + 1) * sliceLength(job));
    for (let start = slice * sliceLength(job); start < end; start += rowLength) {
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
