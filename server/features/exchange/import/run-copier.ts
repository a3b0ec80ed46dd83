import { quote } from "../../../../shared/errors.ts";
import { checkRunValues, confirmBest } from "../../../../shared/formats/runs/check-values.ts";
import type { ValuedRun } from "../../../../shared/formats/runs/imported-run.ts";
import { invalidFile } from "../../../../shared/formats/text/refusal.ts";
import { itinerary } from "../../../../shared/itinerary/itinerary.ts";
import { FREE_TIMING } from "../../../../shared/planner/info.ts";
import { agrees } from "../../../../shared/problem/agreement.ts";
import type { Instance } from "../../../../shared/problem/instance.ts";
import { parseObjective } from "../../../../shared/problem/objective.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { checkTour } from "../../../../shared/problem/tour.ts";
import { groupBy } from "../../../platform/database/batched.ts";
import type { Queries } from "../../../platform/database/client.ts";
import type { Variant } from "../../../platform/database/generated/client.ts";
import { packDetail, packTrace } from "../../runs/codec.ts";
import { hasEnded } from "../../runs/store.ts";
import type { ExportedRun } from "../experiment-format.ts";
import { faultOf, valuedRun } from "./exported-run.ts";
import { insertRuns, type FinishedRun } from "./store.ts";

/** A run counts as at least a thousand, so a batch holds at most a thousand runs. */
const LEGS_PER_INSERT = 1_000_000;

interface Target {
  readonly experimentId: number;
  readonly objective: string;
  /** By their names in the file. */
  readonly instances: ReadonlyMap<string, Instance>;
  readonly variants: readonly Variant[];
}

/** Checks the runs of an exported experiment and stores them in batches. */
export class RunCopier {
  private readonly tx: Queries;
  private readonly target: Target;
  private readonly seen = new Set<string>();
  private batch: FinishedRun[] = [];
  /** The values of the batch. */
  private readonly claims: { instance: Instance; run: ValuedRun }[] = [];
  private batchLegs = 0;
  private proofs = 0;
  private unconfirmedRuns = 0;

  constructor(tx: Queries, target: Target) {
    this.tx = tx;
    this.target = target;
  }

  async add(run: ExportedRun): Promise<void> {
    const {
      variant: label,
      instance: name,
      bestTour,
      legs,
      improvements,
      trace = [],
      effectiveParameters,
      log,
      ...columns
    } = run;
    const { experimentId, objective, instances, variants } = this.target;
    const refuse = (fault: string): Error =>
      invalidFile(
        `The run of ${quote(label)} on ${quote(name)} with seed ${run.seed} ${fault}. Export the experiment again.`,
      );
    const [variant, instance] = [variants.find((known) => known.label === label), instances.get(name)];
    const key = JSON.stringify([label, name, run.seed]);
    if (!variant || !instance) throw refuse("names a variant or an instance that the file lacks");
    if (this.seen.has(key)) throw refuse("comes twice");
    const fault = faultOf(run, variant);
    if (fault) throw refuse(fault);
    this.seen.add(key);
    const size = instance.asteroids.length;
    for (const tour of [...(bestTour ? [bestTour] : []), ...trace.map((step) => step.tour)])
      checkTour(tour, size);

    // Without a trace, the best tour is all that can be checked.
    const steps =
      trace.length > 0 || !bestTour ? trace : [{ value: run.bestValue as number, tour: bestTour }];
    const claim = steps.length > 0 ? valuedRun(run, variant, steps) : null;
    if (claim) this.claims.push({ instance, run: claim });
    const confirmed = claim === null || this.confirms(instance, run, claim);
    if (run.proved) this.proofs++;
    // arplab 0.1.0 wrote no revisions, and had the first of everything.
    const first = run.objectiveRevision === undefined && claim && variant.method !== "IMPORTED" ? 1 : null;
    if (!confirmed) this.unconfirmedRuns++;
    // Nothing here will finish a run that was under way there, unless someone retries it.
    const status = hasEnded(run.status) ? run.status : "CANCELLED";
    const progress = status === "COMPLETED" ? 1 : Math.min(1, run.evaluations / (variant.budget ?? Infinity));
    this.batch.push({
      row: {
        ...columns,
        revision: run.revision ?? (variant.method === "EXTERNAL" ? null : first),
        objectiveRevision: run.objectiveRevision ?? first,
        effectiveParameters: effectiveParameters ?? undefined,
        proved: false,
        status,
        progress,
        confirmed,
        experimentId,
        objective,
        variantId: variant.id,
        instanceName: instance.name,
      },
      detail: bestTour && packDetail({ tour: bestTour, legs: confirmed ? legs : null, improvements }),
      chunks: claim && trace.length > 0 ? packTrace(claim.values, claim.tours) : [],
      log,
    });
    this.batchLegs += Math.max(1000, trace.length * size);
    if (this.batchLegs >= LEGS_PER_INSERT) await this.flush();
  }

  async finish(): Promise<{ addedRuns: number; unconfirmedRuns: number; proofs: number }> {
    await this.flush();
    return { addedRuns: this.seen.size, unconfirmedRuns: this.unconfirmedRuns, proofs: this.proofs };
  }

  private problemOf(instance: Instance): Problem | null {
    const { objective } = this.target;
    return objective === FREE_TIMING ? null : new Problem(instance, parseObjective(objective), 0);
  }

  /** The run keeps its own legs, so they must fly for its value too. Under free timing they are all that defines it. */
  private confirms(
    instance: Instance,
    { bestTour: tour, legs, bestValue: value }: ExportedRun,
    claim: ValuedRun,
  ): boolean {
    const problem = this.problemOf(instance);
    if (problem && !confirmBest(problem, claim)) return false;
    return (
      !!tour && !!legs && value !== null && agrees(itinerary(instance, { value, tour, legs }).value, value)
    );
  }

  private async flush(): Promise<void> {
    for (const [instance, claims] of groupBy(this.claims.splice(0), (claim) => claim.instance)) {
      const problem = this.problemOf(instance);
      if (problem)
        checkRunValues(
          problem,
          claims.map(({ run }) => run),
        );
    }
    await insertRuns(this.tx, this.batch);
    this.batch = [];
    this.batchLegs = 0;
  }
}
