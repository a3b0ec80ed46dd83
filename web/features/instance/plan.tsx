import { useState, type ReactNode } from "react";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { MAX_EXACT_SIZE } from "../../../shared/planner/settings.ts";
import { DEFAULT_PLAN_SECONDS } from "../../../shared/search/settings.ts";
import { OBJECTIVES } from "../../../shared/problem/objective.ts";
import { mutate } from "../../api/client.ts";
import { graphql, type Enum } from "../../api/graphql.ts";
import { readNumber } from "../../api/errors.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { Filters, Form, Segmented, Select, TextField } from "../../ui/field.tsx";
import { Card, Muted, Row } from "../../ui/layout.tsx";
import { Notice, ErrorNotice } from "../../ui/states.tsx";
import { Badge, StatusBadge } from "../../ui/status.tsx";
import { runHref, useUrl } from "../../ui/url.tsx";
import { RunActions } from "../run/actions.tsx";
import type { Run } from "../run/live-run.ts";
import { RunStats } from "../run/run-stats.tsx";

const PLAN = graphql(`
  mutation PlanTour($input: PlanTourInput!, $requestId: String) {
    planTour(input: $input, requestId: $requestId) {
      id
      objective
    }
  }
`);

const NAMED_STOPS = 30;
const MODES = [
  ["BEAM", "Beam search"],
  ["FREE_TIMING", "Free timing"],
  ["EXACT", "Exact"],
] as const;
const MEANINGS: Record<Enum<"PlanMode">, string> = {
  BEAM: "A good tour under the benchmark's objective.",
  FREE_TIMING:
    "Optimises all wait and transit times together. Its values are not comparable with the benchmark's.",
  EXACT: `The proved optimum, for up to ${MAX_EXACT_SIZE} asteroids.`,
};

interface PlanFormProps {
  readonly name: string;
  readonly size: number;
  /** Only free timing can honour a designed mission's settings. */
  readonly designed: boolean;
  readonly ownList: boolean;
}

export function PlanForm({ name, size, designed, ownList }: PlanFormProps): ReactNode {
  const { setParams } = useUrl();
  const [mode, setMode] = useState<Enum<"PlanMode">>(designed ? "FREE_TIMING" : "BEAM");
  const [seconds, setSeconds] = useState("");
  const [objective, setObjective] = useState(OBJECTIVES[0]);
  const action = useAction();
  const plan = async (): Promise<void> => {
    const input = {
      instance: name,
      mode,
      objective,
      seconds: seconds.trim() ? readNumber("seconds", seconds) : null,
    };
    const { planTour } = await mutate(PLAN, { input });
    setParams({ plan: planTour.id, objective: planTour.objective, day: null });
  };
  return (
    <Card title="Plan a tour" hint={MEANINGS[mode]}>
      <Form onSubmit={() => action.run(plan)}>
        {!designed && <Segmented inline label="Method" options={MODES} value={mode} onChange={setMode} />}
        {ownList && mode !== "FREE_TIMING" && (
          <Muted>
            On your own asteroids, the benchmark&apos;s leg optimiser can miss far cheaper dates. Free timing
            finds them.
          </Muted>
        )}
        <Filters>
          <TextField
            label="Time limit, seconds"
            inputMode="decimal"
            placeholder={mode === "EXACT" ? "Up to an hour" : String(DEFAULT_PLAN_SECONDS)}
            value={seconds}
            onChange={setSeconds}
          />
          {mode !== "FREE_TIMING" && (
            <Select
              label="Objective"
              options={OBJECTIVES.map((one) => [one, one] as const)}
              value={objective}
              onChange={setObjective}
            />
          )}
          <Button
            type="submit"
            tone="primary"
            icon="play"
            busy={action.busy}
            disabled={mode === "EXACT" && size > MAX_EXACT_SIZE}
          >
            Plan
          </Button>
        </Filters>
        <ErrorNotice error={action.error} />
      </Form>
    </Card>
  );
}

export function PlanResult({ run, itinerary }: { run: Run; itinerary: Itinerary | null }): ReactNode {
  return (
    <Card
      title={run.variant.label}
      hint={`Run ${run.id}, under ${run.objective}`}
      note={
        itinerary &&
        `Earth → ${itinerary.legs
          .slice(0, NAMED_STOPS)
          .map(({ to }) => to)
          .join(" → ")}${itinerary.legs.length > NAMED_STOPS ? " → …" : ""}`
      }
      actions={
        <>
          {run.proved && <Badge tone="good">Proved optimal</Badge>}
          <StatusBadge status={run.status} />
        </>
      }
    >
      <RunStats run={run} itinerary={itinerary} />
      {run.error && <Notice tone="bad">{run.error}</Notice>}
      <Row>
        <ButtonLink href={runHref(run.id)}>Open the run</ButtonLink>
        <RunActions run={run} />
      </Row>
    </Card>
  );
}
