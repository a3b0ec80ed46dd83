import { modelNote } from "../../../../shared/design/advice.ts";
import type { DesignProblem } from "../../../../shared/design/design-problem.ts";
import { notesOn, type DesignedTour } from "../../../../shared/design/design.ts";
import { c3Of, DAYS_PER_YEAR } from "../../../../shared/design/headline.ts";
import { rankingRow } from "../../../../shared/design/ranking.ts";
import { SHORTER_FLIGHTS_NOTE } from "../../../../shared/design/shorter-flights.ts";
import {
  describeEpochs,
  describeSize,
  TARGETS_NOTE,
  visitedTargets,
  type VisitedTarget,
} from "../../../../shared/design/visited-targets.ts";
import { dayOf } from "../../../../shared/itinerary/dates.ts";
import { itinerary, type ItineraryLeg } from "../../../../shared/itinerary/itinerary.ts";
import type { Mission, Orbits } from "../../../../shared/problem/instance.ts";
import type { DesignResult } from "../planning/plan-on-threads.ts";
import { effort, type PlanReport } from "../planning/summary.ts";
import { SETTINGS } from "./flags.ts";

interface TourReport extends Omit<DesignedTour, "asteroids"> {
  /** In visiting order, as `rows` are. */
  readonly names: readonly string[];
  readonly targets: readonly VisitedTarget[];
  readonly c3Km2PerS2: number;
}

/** The line that `--json` prints. */
interface DesignReport extends PlanReport, TourReport {
  readonly mission: Mission;
  readonly orbits: Orbits;
  readonly alternatives: readonly TourReport[];
}

export function designReport(run: PlanReport, problem: DesignProblem, result: DesignResult): DesignReport {
  const tours = result.finalTours;
  const [best, ...alternatives] = tours.map(({ asteroids, ...tour }) => ({
    ...tour,
    c3Km2PerS2: c3Of(tour),
    names: tour.tour.map((place) => asteroids[place].name),
    targets: visitedTargets({ asteroids, ...tour }),
  }));
  const { mission } = problem;
  const warnings = [...notesOn(problem, tours[0], result), ...best.warnings];
  return { ...run, ...best, warnings, mission, orbits: mission.orbits ?? "kepler", alternatives };
}

export function designSummary(report: DesignReport, tours: readonly DesignedTour[]): string {
  const [best] = tours;
  const { mission, value, propellantKg, flightDays, limitedBy, targets, seed, work } = report;
  const { legs } = itinerary({ name: report.instance, asteroids: best.asteroids, mission }, best);
  const day = (date: string): string => date.split("T")[0];
  const hasProperties = targets.some(
    (target) => (target.absoluteMagnitude ?? target.orbitUncertainty) !== null,
  );
  const fuelled = propellantKg != null;
  const legRows = legs.map((leg, index) => [
    ...[report.rows.at(index) ?? "-", day(leg.departure.date), day(leg.arrival.date), leg.revolutions ?? 0],
    ...[fixed(leg.departureCostKmPerS, 3), fixed(leg.arrivalCostKmPerS, 3)],
    ...(fuelled ? [fixed(leg.departurePropellantKg, 1), fixed(leg.arrivalPropellantKg, 1)] : []),
    ...(hasProperties ? propertyCells(targets.at(index)) : []),
    leg.to,
  ]);
  return [
    `delta-v    ${report.deltaVKmPerS.toFixed(3)} km/s`,
    `launch     ${describeLaunch(report, legs[0])}`,
    `duration   ${(flightDays / DAYS_PER_YEAR).toFixed(1)} years (${flightDays.toFixed(0)} days) from the launch`,
    ...legs
      .slice(targets.length)
      .map(
        ({ arrival, entrySpeedKmPerS }) =>
          `return     ${day(arrival.date)} at v∞ ${fixed(arrival.deltaVKmPerS, 2)} km/s, entering at ${fixed(entrySpeedKmPerS, 2)}`,
      ),
    ...(fuelled
      ? [`propellant ${fixed(propellantKg, 1)} kg for all burns, in one stage of ${mission.dryMassKg} kg dry`]
      : []),
    ...(mission.timePriceKmPerSPerDay > 0
      ? [`value      ${value.toFixed(3)} km/s, with the price of time`]
      : []),
    ...(limitedBy.length > 0 ? [`limited by ${limitedBy.join(", ")}`] : []),
    ...(best.looserLimits ?? []).map(
      ({ setting, limit, deltaVKmPerS }) =>
        `try        ${SETTINGS[setting][0]} ${limit}, which gives ${deltaVKmPerS.toFixed(3)} km/s or less`,
    ),
    `catalogue  ${report.instance}, ${describeEpochs(targets)}, ${report.orbits === "planets" ? "integrated among the planets" : "on Kepler ellipses"}`,
    ...report.warnings.map((line) => `${best.warnings.includes(line) ? "warning" : "note   "}    ${line}`),
    "",
    ...table(
      [
        "Row",
        "Departure",
        "Arrival",
        "Revolutions",
        "Leave, km/s",
        "Stop, km/s",
        ...(fuelled ? ["Leave, kg", "Stop, kg"] : []),
        ...(hasProperties ? ["H", "Size", "U"] : []),
        "Asteroid",
      ],
      legRows,
    ),
    hasProperties ? TARGETS_NOTE : "The catalogue states no size or orbit quality for these bodies.",
    ...(tours.length < 2
      ? []
      : targets.length > 1
        ? alternativesTable(report)
        : rankingTable(mission, tours)),
    ...shorterFlightsTable(best),
    "",
    `effort     ${effort(report)}`,
    `repeat     add --start ${Number.isInteger(mission.startMjd) ? dayOf(mission.startMjd) : mission.startMjd} --seed ${seed} --work ${work}`,
    modelNote(mission),
  ].join("\n");
}

function fixed(value: number | null | undefined, decimals: number): string {
  return value?.toFixed(decimals) ?? "-";
}

function describeLaunch(report: DesignReport, { launcherKmPerS, departureCostKmPerS }: ItineraryLeg): string {
  const { launchDate, launchSpeedKmPerS, c3Km2PerS2, declinationDeg, mission } = report;
  const payer = mission.parkingOrbitKm
    ? `, for ${fixed(departureCostKmPerS, 2)} from an orbit at ${mission.parkingOrbitKm} km`
    : `, of which the launcher gives ${fixed(launcherKmPerS, 2)}`;
  return `${launchDate} at v∞ ${fixed(launchSpeedKmPerS, 2)} km/s${payer}; C3 ${fixed(c3Km2PerS2, 1)} km²/s², declination ${fixed(declinationDeg, 1)}°`;
}

function alternativesTable({ alternatives }: DesignReport): string[] {
  const rows = alternatives.map((tour) => [
    ...[tour.deltaVKmPerS.toFixed(3), tour.launchDate, tour.launchSpeedKmPerS.toFixed(2)],
    ...[(tour.flightDays / DAYS_PER_YEAR).toFixed(1), tour.warnings.length, tour.names.join(" → ")],
  ]);
  return [
    "",
    "Alternatives",
    ...table(["Delta-v, km/s", "Launch", "v∞, km/s", "Years", "Warnings", "Targets"], rows),
  ];
}

function rankingTable(mission: Mission, tours: readonly DesignedTour[]): string[] {
  const rows = tours
    .map((tour, place) => rankingRow(mission, tour, place))
    .map((row) => [
      ...[row.rank, fixed(row.deltaVKmPerS, 3), row.launchDate, row.arrivalDate],
      ...(row.returnDate ? [row.returnDate] : []),
      ...[
        fixed(row.flightDays, 0),
        fixed(row.c3Km2PerS2, 1),
        ...propertyCells(row),
        row.warnings.length,
        row.name,
      ],
    ]);
  const dates = ["Launch", "Arrival", ...(mission.returnToEarth ? ["Return"] : [])];
  const titles = [
    "Rank",
    "Delta-v, km/s",
    ...dates,
    "Days",
    "C3, km²/s²",
    "H",
    "Size",
    "U",
    "Warnings",
    "Target",
  ];
  return ["", "Ranking", ...table(titles, rows)];
}

function shorterFlightsTable({ shorterFlights = [] }: DesignedTour): string[] {
  if (shorterFlights.length === 0) return [];
  const rows = shorterFlights.map(({ flightDays, deltaVKmPerS, launchDate, names }) => [
    fixed(flightDays, 0),
    fixed(deltaVKmPerS, 3),
    launchDate,
    names.join(" → "),
  ]);
  return [
    "",
    "Shorter flights",
    ...table(["Days", "Delta-v, km/s", "Launch", "Targets"], rows),
    SHORTER_FLIGHTS_NOTE,
  ];
}

function propertyCells({
  absoluteMagnitude,
  estimatedDiameterM,
  orbitUncertainty,
}: Partial<Omit<VisitedTarget, "row">> = {}): (string | number)[] {
  const size = estimatedDiameterM == null ? "-" : describeSize(estimatedDiameterM);
  return [fixed(absoluteMagnitude, 1), size, orbitUncertainty ?? "-"];
}

/** The last column is text of any length, and the others are set to the right. */
function table(titles: readonly string[], rows: readonly (string | number)[][]): string[] {
  const lines = [titles, ...rows].map((cells) => cells.map(String));
  const widths = titles
    .slice(0, -1)
    .map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  return lines.map((cells) => cells.map((cell, column) => cell.padStart(widths[column] ?? 0)).join("  "));
}
