import type { ReactNode } from "react";
import { c3Of, DAYS_PER_YEAR, headline } from "../../../shared/design/headline.ts";
import { isPlanner } from "../../../shared/planner/info.ts";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { duration, fixed, signedPercent } from "../../ui/format.ts";
import { isActive, Progress, Stat, Stats } from "../../ui/status.tsx";
import type { Run } from "./live-run.ts";

export function HeadlineStats({ itinerary }: { itinerary: Itinerary }): ReactNode {
  const { deltaVKmPerS, launchDate, launchSpeedKmPerS, flightDays, declinationDeg, propellantKg } =
    headline(itinerary);
  return (
    <>
      <Stat label="Delta-v" unit="km/s">
        {fixed(deltaVKmPerS, 2)}
      </Stat>
      <Stat label="Launch date">{launchDate}</Stat>
      <Stat label="Launch v∞" unit="km/s">
        {fixed(launchSpeedKmPerS, 2)}
      </Stat>
      <Stat label="C3" unit="km²/s²">
        {fixed(c3Of({ launchSpeedKmPerS }), 1)}
      </Stat>
      <Stat label="Declination">{fixed(declinationDeg, 1)}°</Stat>
      {propellantKg != null && (
        <Stat label="Propellant" unit="kg">
          {fixed(propellantKg)}
        </Stat>
      )}
      <Stat label="Duration" unit="years">
        {fixed(flightDays / DAYS_PER_YEAR, 1)}
      </Stat>
    </>
  );
}

function ValueStats({ run, itinerary }: { run: Run; itinerary: Itinerary | null }): ReactNode {
  return (
    <>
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
    </>
  );
}

export function RunStats({ run, itinerary }: { run: Run; itinerary: Itinerary | null }): ReactNode {
  const { budget } = run.variant;
  return (
    <>
      <Stats>
        {itinerary?.legs[0].revolutions === undefined ? (
          <ValueStats run={run} itinerary={itinerary} />
        ) : (
          <HeadlineStats itinerary={itinerary} />
        )}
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
