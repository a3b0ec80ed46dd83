import type { ReactNode } from "react";
import { BEAM } from "../../../shared/planner/info.ts";
import { useQuery } from "../../api/use-query.ts";
import { Card } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/states.tsx";
import { PAGE_SIZE, Table } from "../../ui/table.tsx";
import { RUN_COLUMNS, RUNS } from "../runs/run-columns.tsx";
import type { Experiment } from "./live-experiment.ts";

const { id, instance, algorithm, status, seed, value, gap, cost, time } = RUN_COLUMNS;

export function PlannerRuns({ experiment }: { experiment: Experiment }): ReactNode {
  const result = useQuery(RUNS, {
    filter: { experiment: experiment.id, algorithm: BEAM.id },
    orderBy: "BEST_VALUE",
    first: PAGE_SIZE,
  });
  return (
    <Card
      title="The planner's best runs"
      hint="The planner solves single legs, not whole tours, so its effort is counted in legs and seconds and it is left out of the comparison."
    >
      <Loaded result={result}>
        {({ runs }) => (
          <Table
            label="The planner's best runs"
            items={runs.nodes}
            keyOf={(run) => run.id}
            columns={[id, instance, algorithm, status, seed, value, gap, cost, time]}
          />
        )}
      </Loaded>
    </Card>
  );
}
