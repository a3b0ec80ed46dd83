import { memo, type ReactNode } from "react";
import { isDesigned } from "../../../shared/problem/designed-mission.ts";
import type { Instance, Mission } from "../../../shared/problem/instance.ts";
import { fixed, missionDate } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Facts } from "../../ui/status.tsx";
import { Table } from "../../ui/table.tsx";
import { ELEMENT_COLUMNS } from "./element-columns.ts";

export const Elements = memo(function Elements({ asteroids }: Pick<Instance, "asteroids">): ReactNode {
  return (
    <Card
      title="Elements"
      hint="Heliocentric, in the J2000 ecliptic frame. A tour refers to each asteroid by its position in this list."
    >
      <Table
        label="Elements"
        items={asteroids}
        keyOf={(_, index) => index}
        columns={[{ title: "Position", width: "6rem", cell: (_, index) => index }, ...ELEMENT_COLUMNS]}
      />
    </Card>
  );
});

function designFacts(mission: Mission): [label: string, value: string][] {
  const amount = (value: number | null | undefined, unit: string): string =>
    value == null ? "None" : `${value} ${unit}`;
  const given = (label: string, value: number | null | undefined, unit: string): [string, string][] =>
    value == null ? [] : [[label, amount(value, unit)]];
  return [
    ["Earth", mission.realEarth ? "The real one" : "The benchmark's"],
    ["Orbits", mission.orbits === "planets" ? "Integrated among the planets" : "Kepler ellipses"],
    ["Launch window", amount(mission.launchWindowDays, "days")],
    ["Launch speed", amount(mission.launchSpeedKmPerS, "km/s")],
    ...given("Parking orbit", mission.parkingOrbitKm, "km"),
    ...given("Return, entering at up to", mission.entrySpeedKmPerS, "km/s"),
    ...given("Longest flight", mission.maxFlightDays, "days"),
    ...given("Dry mass", mission.dryMassKg, "kg"),
    ...given("Specific impulse", mission.specificImpulseS, "s"),
    ["Deadline", amount(mission.maxDays, "days")],
    ["Most revolutions", String(mission.maxRevolutions ?? 0)],
    ["Nearest the Sun", amount(mission.minSunDistanceAu, "au")],
  ];
}

export function MissionFacts({ instance: { mission, asteroids } }: { instance: Instance }): ReactNode {
  const range = (element: "aAu" | "e" | "iDeg", decimals: number): string => {
    const values = asteroids.map((asteroid) => asteroid[element]);
    return `${fixed(Math.min(...values), decimals)} to ${fixed(Math.max(...values), decimals)}`;
  };
  return (
    <Card title="Mission" hint="A tour's value is its delta-v plus the price of its time.">
      <Facts
        facts={[
          ["Start, from Earth", missionDate(mission.startMjd)],
          ["Wait before a leg", `${mission.minWaitDays} to ${mission.maxWaitDays} days`],
          ["Transit of a leg", `${mission.minTransitDays} to ${mission.maxTransitDays} days`],
          ["Price of time", `${fixed(mission.timePriceKmPerSPerDay, 4)} km/s a day`],
          ...(isDesigned(mission) ? designFacts(mission) : []),
          ["Semi-major axes", `${range("aAu", 2)} au`],
          ["Eccentricities", range("e", 3)],
          ["Inclinations", `${range("iDeg", 1)}°`],
        ]}
      />
    </Card>
  );
}
