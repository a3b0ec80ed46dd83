import type { ReactNode } from "react";
import { fixed, pluralise } from "../../ui/format.ts";
import { Card, Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Notice } from "../../ui/states.tsx";
import { Progress } from "../../ui/status.tsx";
import { experimentHref, href } from "../../ui/url.tsx";
import { runsDone, timeLeft, type ExperimentSummary } from "../experiments/summary.ts";
import styles from "./home.module.css";
import type { Overview } from "./overview.ts";

type Work = Overview["workload"]["nodes"][number];

interface MeterProps {
  readonly name: string;
  readonly address: string;
  readonly owner: { name: string } | null;
  readonly progress: number;
  readonly state: string;
  readonly outlook: string;
}

function Meter({ name, address, owner, progress, state, outlook }: MeterProps): ReactNode {
  return (
    <div>
      <span>
        <Link href={address}>{name}</Link> {owner && <Muted>by {owner.name}</Muted>}
      </span>
      <Progress label={name} share={progress} />
      <small>
        <span>{state}</span>
        <span>{outlook}</span>
      </small>
    </div>
  );
}

function ExperimentMeter({ experiment, work }: { experiment: ExperimentSummary; work?: Work }): ReactNode {
  const counts = work
    ? Object.entries({ running: work.running, paused: work.paused, waiting: work.queued })
    : [];
  const states = counts.filter(([, count]) => count > 0).map(([state, count]) => `${fixed(count)} ${state}`);
  return (
    <Meter
      {...experiment}
      address={experimentHref(experiment.id)}
      state={[runsDone(experiment), ...states].join(" · ")}
      outlook={timeLeft(experiment)}
    />
  );
}

function WorkMeter({ work }: { work: Work }): ReactNode {
  const { experiment, design, owner, running, paused } = work;
  if (!design) return experiment && <ExperimentMeter experiment={experiment} work={work} />;
  const outlook = running > 0 ? "Searching" : paused > 0 ? "Paused for other work" : "Waiting for a thread";
  return (
    <Meter
      {...design}
      address={href("/design/", { id: design.id })}
      owner={owner}
      state="A design"
      outlook={outlook}
    />
  );
}

export function Running({ workload, external }: Pick<Overview, "workload" | "external">): ReactNode {
  const count = workload.totalCount + external.totalCount;
  const shown = workload.nodes.length + external.nodes.length;
  return (
    <Card
      title="Running now"
      hint={
        count > 0
          ? `${shown < count ? `${shown} of ` : ""}${fixed(count)} in progress. Members share the threads evenly.`
          : "Progress and time left appear here"
      }
    >
      <div className={styles.meters}>
        {workload.nodes.map((work) => (
          <WorkMeter key={`${work.experiment?.id} ${work.design?.id}`} work={work} />
        ))}
        {external.nodes.map((experiment) => (
          <ExperimentMeter key={experiment.id} experiment={experiment} />
        ))}
        {count === 0 && <p className={styles.idle}>Nothing is running.</p>}
      </div>
    </Card>
  );
}

export function Workers({ workers }: Pick<Overview, "workers">): ReactNode {
  const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
  return (
    <Card
      title="Workers"
      hint={`${pluralise(workers.length, "worker")} with ${pluralise(threads, "thread")}`}
    >
      <div className={styles.meters}>
        {workers.map(({ id, host, threads, running, programVersion }) => (
          <div key={id}>
            <span>{host}</span>
            <Progress label={`Threads busy on ${host}`} share={running / threads} />
            <small>
              <span>
                {running} of {pluralise(threads, "thread")} busy
              </span>
              <span>arplab {programVersion}</span>
            </small>
          </div>
        ))}
        {workers.length === 0 && (
          <Notice tone="warn">
            No worker is running, so runs stay queued. Start one with <code>arplab worker</code>.
          </Notice>
        )}
      </div>
    </Card>
  );
}
