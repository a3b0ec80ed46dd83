import { memo, type CSSProperties, type ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { fixed } from "../../ui/format.ts";
import { Card, ForScreenReaders } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { seriesStylesOf } from "../../../shared/figures/series-style.ts";
import { SeriesName } from "../../ui/series.tsx";
import { Empty, ErrorNotice } from "../../ui/states.tsx";
import { isActive, Progress } from "../../ui/status.tsx";
import { TableFrame } from "../../ui/table.tsx";
import { useTheme } from "../../ui/theme.ts";
import { href, instanceHref } from "../../ui/url.tsx";
import { runsDone, timeLeft } from "../experiments/summary.ts";
import styles from "./experiment.module.css";
import type { Experiment } from "./live-experiment.ts";

const CANCEL = graphql(`
  mutation CancelExperiment($id: ID!) {
    cancelExperiment(id: $id) {
      id
    }
  }
`);
const RETRY = graphql(`
  mutation RetryExperiment($id: ID!, $includeCancelled: Boolean!) {
    retryExperiment(id: $id, includeCancelled: $includeCancelled) {
      id
    }
  }
`);

const STATES = ["completed", "failed", "cancelled", "running"] as const;
/** With more runs than this in a row, a tick for each would be as thin as the gaps. */
const MAX_TICKS = 120;

/** Its properties are all numbers and strings, so that an update draws only the cells that changed. */
const Cell = memo(function Cell(
  group: Experiment["groups"][number] & { experimentId: string; colour: string; columns: number },
): ReactNode {
  const { experimentId, instanceName, variantId, total, bestValue, colour, columns } = group;
  const states = STATES.filter((state) => group[state] > 0);
  const words = [
    `${fixed(group.completed)} of ${fixed(total)} completed`,
    ...states.filter((state) => state !== "completed").map((state) => `${group[state]} ${state}`),
  ].join(", ");
  return (
    <Link
      className={styles.cell}
      title={words}
      href={href("/runs/", {
        experiment: experimentId,
        instance: instanceName,
        variant: variantId,
        sort: "BEST_VALUE",
      })}
    >
      <span
        className={styles.ticks}
        data-ticked={total * Math.max(2, columns) <= MAX_TICKS || undefined}
        style={{ "--runs": total, "--colour": colour } as CSSProperties}
      >
        {states.map((state) => (
          <i key={state} data-state={state} style={{ width: `${(100 * group[state]) / total}%` }} />
        ))}
      </span>
      <span className={styles.best}>{fixed(group.failed === total ? null : bestValue, 1)}</span>
      <ForScreenReaders>, {words}</ForScreenReaders>
    </Link>
  );
});

function summary(experiment: Experiment): string {
  const { counts, status } = experiment;
  const others = (["running", "failed", "cancelled"] as const)
    .filter((state) => counts[state] > 0)
    .map((state) => `${fixed(counts[state])} ${state}`);
  return [runsDone(experiment), ...(isActive(status) ? [timeLeft(experiment)] : []), ...others].join(" · ");
}

export function RunGrid({ experiment }: { experiment: Experiment }): ReactNode {
  const { id, kind, status, counts, canManage, instances, variants, groups } = experiment;
  const action = useAction();
  const seriesStyles = seriesStylesOf(variants);
  const theme = useTheme();
  const byPlace = new Map(groups.map((group) => [`${group.variantId} ${group.instanceName}`, group]));
  const retry = (includeCancelled: boolean) => () =>
    action.run(() => mutate(RETRY, { id, includeCancelled }));
  const canRetry = canManage && (kind === "SEARCH" || kind === "PLAN");
  const actions = (
    <>
      {canRetry && counts.failed > 0 && (
        <Button busy={action.busy} onClick={retry(false)}>
          Retry failed runs
        </Button>
      )}
      {canRetry && counts.cancelled > 0 && !isActive(status) && (
        <Button busy={action.busy} onClick={retry(true)}>
          Resume
        </Button>
      )}
      {canManage && isActive(status) && (
        <Button tone="danger" busy={action.busy} onClick={() => action.run(() => mutate(CANCEL, { id }))}>
          Cancel experiment
        </Button>
      )}
      <ButtonLink href={href("/runs/", { experiment: id })}>List runs</ButtonLink>
    </>
  );
  return (
    <Card
      title="Runs"
      hint={summary(experiment)}
      actions={actions}
      note="Each cell shows its runs by state, and the best value so far in km/s."
    >
      <Progress label="Progress of the experiment" share={experiment.progress} still={!isActive(status)} />
      <ErrorNotice error={action.error} />
      {groups.length === 0 ? (
        <Empty title="No runs yet">Runs appear here when your program starts them through the API.</Empty>
      ) : (
        <TableFrame label="Runs by instance and algorithm" rows={instances.length}>
          <thead>
            <tr>
              <th scope="col" className={styles.instance}>
                Instance
              </th>
              {seriesStyles.map((seriesStyle) => (
                <th
                  key={seriesStyle.id}
                  scope="col"
                  className={styles.variant}
                  style={{ width: `${100 / seriesStyles.length}%` }}
                >
                  <SeriesName seriesStyle={seriesStyle} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {instances.map(({ name }) => (
              <tr key={name}>
                <th scope="row" className={styles.instance}>
                  <Link href={instanceHref(name)}>{name}</Link>
                </th>
                {seriesStyles.map(({ id: variantId, colour }) => {
                  const group = byPlace.get(`${variantId} ${name}`);
                  return (
                    <td key={variantId}>
                      {group && (
                        <Cell
                          {...group}
                          experimentId={id}
                          colour={colour[theme.name]}
                          columns={seriesStyles.length}
                        />
                      )}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </TableFrame>
      )}
    </Card>
  );
}
