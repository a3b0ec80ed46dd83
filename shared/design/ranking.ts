// A design's tours as the rows of a table.
import { csvLine } from "../formats/csv.ts";
import { dayOf } from "../itinerary/dates.ts";
import type { Mission } from "../problem/instance.ts";
import type { DesignedTour } from "./design.ts";
import { c3Of } from "./headline.ts";
import { visitedTargets } from "./visited-targets.ts";

type RankedTour = Omit<DesignedTour, "looserLimits">;

/** Dates are YYYY-MM-DD, in TDB. A figure is null where the catalogue or the mission does not give it. */
export interface RankingRow {
  /** From 1. */
  readonly rank: number;
  /** Of all its asteroids, in visiting order. */
  readonly name: string;
  /** These four are null for a tour of several asteroids. */
  readonly row: number | null;
  readonly absoluteMagnitude: number | null;
  readonly estimatedDiameterM: number | null;
  readonly orbitUncertainty: number | null;
  readonly deltaVKmPerS: number;
  readonly launchDate: string;
  /** At the first asteroid. */
  readonly arrivalDate: string;
  readonly returnDate: string | null;
  readonly flightDays: number;
  readonly c3Km2PerS2: number;
  readonly declinationDeg: number | null;
  readonly entrySpeedKmPerS: number | null;
  readonly propellantKg: number | null;
  readonly warnings: readonly string[];
}

const CSV_TITLES: Record<Exclude<keyof RankingRow, "warnings">, string> = {
  rank: "rank",
  name: "name",
  row: "row",
  absoluteMagnitude: "h",
  estimatedDiameterM: "estimated_diameter_m",
  orbitUncertainty: "u",
  deltaVKmPerS: "delta_v_km_per_s",
  launchDate: "launch_date_tdb",
  arrivalDate: "arrival_date_tdb",
  returnDate: "return_date_tdb",
  flightDays: "flight_days",
  c3Km2PerS2: "c3_km2_per_s2",
  declinationDeg: "declination_deg",
  entrySpeedKmPerS: "entry_speed_km_per_s",
  propellantKg: "propellant_kg",
};

/** `place` counts from 0. */
export function rankingRow(mission: Mission, tour: RankedTour, place: number): RankingRow {
  const { deltaVKmPerS, launchDate, flightDays, warnings, legs } = tour;
  const targets = visitedTargets(tour);
  const only = targets.length === 1 ? targets[0] : null;
  const launchMjd = mission.startMjd + legs[0].waitDays;
  return {
    rank: place + 1,
    name: targets.map(({ name }) => name).join(" → "),
    row: only?.row ?? null,
    absoluteMagnitude: only?.absoluteMagnitude ?? null,
    estimatedDiameterM: only?.estimatedDiameterM ?? null,
    orbitUncertainty: only?.orbitUncertainty ?? null,
    deltaVKmPerS,
    launchDate,
    arrivalDate: dayOf(launchMjd + legs[0].transitDays),
    returnDate: mission.returnToEarth ? dayOf(launchMjd + flightDays) : null,
    flightDays,
    c3Km2PerS2: c3Of(tour),
    declinationDeg: tour.declinationDeg ?? null,
    entrySpeedKmPerS: tour.entrySpeedKmPerS ?? null,
    propellantKg: tour.propellantKg ?? null,
    warnings,
  };
}

export function rankingCsv(mission: Mission, tours: readonly RankedTour[]): string {
  const fields = Object.keys(CSV_TITLES) as (keyof typeof CSV_TITLES)[];
  const rows = tours
    .map((tour, place) => rankingRow(mission, tour, place))
    .map((row) => [...fields.map((field) => row[field]), row.warnings.join(" ")]);
  return [[...Object.values(CSV_TITLES), "warnings"], ...rows].map(csvLine).join("");
}
