import type { ReactNode } from "react";
import { pluralise } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Notice } from "../../ui/states.tsx";
import { Progress } from "../../ui/status.tsx";
import { experimentHref } from "../../ui/url.tsx";
import { runsDone, timeLeft } from "../experiments/summary.ts";
import styles from "./home.module.css";
import type { Overview } from "./overview.ts";

export function Running({ active }: Pick<Overview, "active">): ReactNode {
  return (
    <Card
      title="Running now"
      hint={
        active.totalCount > 0
          ? `${pluralise(active.totalCount, "experiment")} in progress`
          : "Progress and time left appear here"
      }
    >
      <div className={styles.meters}>
        {active.nodes.map((experiment) => (
          <div key={experiment.id}>
            <Link href={experimentHref(experiment.id)}>{experiment.name}</Link>
            <Progress label={experiment.name} share={experiment.progress} />
            <small>
              <span>{runsDone(experiment)}</span>
              <span>{timeLeft(experiment)}</span>
            </small>
          </div>
        ))}
        {active.totalCount === 0 && <p className={styles.idle}>Nothing is running.</p>}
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
