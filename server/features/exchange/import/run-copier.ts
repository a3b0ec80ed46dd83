import { quote } from "../../../../shared/errors.ts";
import { invalidFile } from "../../../../shared/formats/text/refusal.ts";
import { itinerary } from "../../../../shared/itinerary/itinerary.ts";
import { FREE_TIMING } from "../../../../shared/planner/info.ts";
import { agrees } from "../../../../shared/problem/agreement.ts";
import type { Instance } from "../../../../shared/problem/instance.ts";
import { parseObjective } from "../../../../shared/problem/objective.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { checkTour } from "../../../../shared/problem/tour.ts";
import type { Queries } from "../../../platform/database/client.ts";
import type { Variant } from "../../../platform/database/generated/client.ts";
import { packDetail, packTrace } from "../../runs/codec.ts";
import { hasEnded } from "../../runs/store.ts";
import type { ExportedRun } from "../experiment-format.ts";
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
  private batchLegs = 0;
  private unconfirmedRuns = 0;

  constructor(tx: Queries, target: Target) {
    this.tx = tx;
    this.target = target;
  }

  async add(run: ExportedRun): Promise<void> {
    const { variant: label, instance: name, bestTour, legs, improvements, trace = [], ...columns } = run;
    const { experimentId, objective, instances, variants } = this.target;
    const refuse = (fault: string): Error =>
      invalidFile(
        `The run of ${quote(label)} on ${quote(name)} with seed ${run.seed} ${fault}. Export the experiment again.`,
      );
    const [variant, instance] = [variants.find((known) => known.label === label), instances.get(name)];
    const key = JSON.stringify([label, name, run.seed]);
    if (!variant || !instance) throw refuse("names a variant or an instance that the file lacks");
    if (this.seen.has(key)) throw refuse("comes twice");
    if (
      (improvements.at(-1)?.value ?? null) !== run.bestValue ||
      (bestTour === null) !== (run.bestValue === null)
    ) {
      throw refuse("has a best value that does not match its tour or its improvements");
    }
    this.seen.add(key);
    const size = instance.asteroids.length;
    for (const tour of [...(bestTour ? [bestTour] : []), ...trace.map((step) => step.tour)])
      checkTour(tour, size);

    const confirmed = this.confirms(instance, run);
    if (!confirmed) this.unconfirmedRuns++;
    // Nothing here will finish a run that was under way there, unless someone retries it.
    const status = hasEnded(run.status) ? run.status : "CANCELLED";
    const progress = status === "COMPLETED" ? 1 : Math.min(1, run.evaluations / (variant.budget ?? Infinity));
    const tours = new Uint16Array(trace.length * size);
    trace.forEach((step, index) => tours.set(step.tour, index * size));
    this.batch.push({
      row: {
        ...columns,
        status,
        progress,
        confirmed,
        experimentId,
        objective,
        variantId: variant.id,
        instanceName: instance.name,
      },
      detail: bestTour && packDetail({ tour: bestTour, legs: confirmed ? legs : null, improvements }),
      chunks: packTrace(
        Float64Array.from(trace, (step) => step.value),
        tours,
      ),
    });
    this.batchLegs += Math.max(1000, tours.length);
    if (this.batchLegs >= LEGS_PER_INSERT) await this.flush();
  }

  async finish(): Promise<{ addedRuns: number; unconfirmedRuns: number }> {
    await this.flush();
    return { addedRuns: this.seen.size, unconfirmedRuns: this.unconfirmedRuns };
  }

  private confirms(instance: Instance, { bestTour: tour, legs, bestValue: value }: ExportedRun): boolean {
    if (tour === null || value === null) return true;
    if (!legs || !agrees(itinerary(instance, { value, tour, legs }).value, value)) return false;
    const { objective } = this.target;
    return (
      objective === FREE_TIMING ||
      agrees(new Problem(instance, parseObjective(objective)).evaluate(tour), value)
    );
  }

  private async flush(): Promise<void> {
    await insertRuns(this.tx, this.batch);
    this.batch = [];
    this.batchLegs = 0;
  }
}
