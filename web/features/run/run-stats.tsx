import type { ReactNode } from "react";
import { isPlanner } from "../../../shared/planner/info.ts";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { duration, fixed, signedPercent } from "../../ui/format.ts";
import { isActive, Progress, Stat, Stats } from "../../ui/status.tsx";
import type { Run } from "./live-run.ts";

const DAYS_PER_YEAR = 365.25;

export function RunStats({ run, itinerary }: { run: Run; itinerary: Itinerary | null }): ReactNode {
  const { budget } = run.variant;
  return (
    <>
      <Stats>
        <Stat label="Best value" unit="km/s">
          {fixed(run.bestValue, 2)}
        </Stat>
        {run.instance.paperBest !== null && run.objective === "arp-2022" && (
          <Stat label="Gap to the paper's best">{signedPercent(run.gapToPaperPercent)}</Stat>
        )}
        <Stat label="Delta-v" unit="km/s">
          {fixed(itinerary?.deltaVKmPerS, 2)}
        </Stat>
        <Stat label="Mission length" unit="years">
          {fixed(itinerary && itinerary.durationDays / DAYS_PER_YEAR, 1)}
        </Stat>
        {isPlanner(run.variant) ? (
          <Stat label="Legs solved">{fixed(run.legsSolved)}</Stat>
        ) : (
          <Stat label="Evaluations" unit={`of ${fixed(budget)}`}>
            {fixed(run.evaluations)}
          </Stat>
        )}
        <Stat label="Computing time">{duration(run.seconds)}</Stat>
      </Stats>
      <Progress label="Progress of the run" share={run.progress} still={!isActive(run.status)} />
    </>
  );
}
