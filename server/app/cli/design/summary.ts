import { modelNote } from "../../../../shared/design/advice.ts";
import type { DesignProblem } from "../../../../shared/design/design-problem.ts";
import { notesOn, type DesignedTour } from "../../../../shared/design/design.ts";
import { DAYS_PER_YEAR } from "../../../../shared/design/headline.ts";
import {
  describeEpochs,
  describeSize,
  TARGETS_NOTE,
  visitedTargets,
  type VisitedTarget,
} from "../../../../shared/design/visited-targets.ts";
import { itinerary } from "../../../../shared/itinerary/itinerary.ts";
import type { Mission, Orbits } from "../../../../shared/problem/instance.ts";
import { effort, type PlanReport } from "../planning/summary.ts";
import { SETTINGS } from "./flags.ts";

interface TourReport extends Omit<DesignedTour, "asteroids"> {
  /** In visiting order, as `rows` are. */
  readonly names: readonly string[];
  readonly targets: readonly VisitedTarget[];
}

/** The line that `--json` prints. */
interface DesignReport extends PlanReport, TourReport {
  readonly mission: Mission;
  readonly orbits: Orbits;
  readonly alternatives: readonly TourReport[];
}

export function designReport(
  run: PlanReport,
  problem: DesignProblem,
  tours: readonly DesignedTour[],
): DesignReport {
  const [best, ...alternatives] = tours.map(({ asteroids, ...tour }) => ({
    ...tour,
    names: tour.tour.map((place) => asteroids[place].name),
    targets: visitedTargets({ asteroids, ...tour }),
  }));
  const { mission } = problem;
  const warnings = [...notesOn(problem, tours[0]), ...best.warnings];
  return { ...run, ...best, warnings, mission, orbits: mission.orbits ?? "kepler", alternatives };
}

export function designSummary(report: DesignReport, best: DesignedTour): string {
  const { mission, value, launchSpeedKmPerS, flightDays, limitedBy, targets, seed, work } = report;
  const { legs } = itinerary({ name: report.instance, asteroids: best.asteroids, mission }, best);
  const day = (date: string): string => date.split("T")[0];
  const hasProperties = targets.some(
    (target) => (target.absoluteMagnitude ?? target.orbitUncertainty) !== null,
  );
  const legRows = legs.map(({ to, departure, arrival, revolutions, launcherKmPerS = 0 }, index) => [
    ...[report.rows[index], day(departure.date), day(arrival.date), revolutions ?? 0],
    ...[(departure.deltaVKmPerS - launcherKmPerS).toFixed(3), arrival.deltaVKmPerS.toFixed(3)],
    ...(hasProperties ? propertyCells(targets[index]) : []),
    to,
  ]);
  const otherRows = report.alternatives.map((tour) => [
    ...[tour.deltaVKmPerS.toFixed(3), tour.launchDate, tour.launchSpeedKmPerS.toFixed(2)],
    ...[(tour.flightDays / DAYS_PER_YEAR).toFixed(1), tour.warnings.length, tour.names.join(" → ")],
  ]);
  const launcher = (legs[0].launcherKmPerS ?? 0).toFixed(2);
  return [
    `delta-v    ${report.deltaVKmPerS.toFixed(3)} km/s`,
    `launch     ${report.launchDate} at ${launchSpeedKmPerS.toFixed(2)} km/s, of which the launcher gives ${launcher}`,
    `duration   ${(flightDays / DAYS_PER_YEAR).toFixed(1)} years (${flightDays.toFixed(0)} days) from the launch`,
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
        ...(hasProperties ? ["H", "Size", "U"] : []),
        "Asteroid",
      ],
      legRows,
    ),
    hasProperties ? TARGETS_NOTE : "The catalogue states no size or orbit quality for these bodies.",
    ...(otherRows.length > 0
      ? [
          "",
          "Alternatives",
          ...table(["Delta-v, km/s", "Launch", "at km/s", "Years", "Warnings", "Targets"], otherRows),
        ]
      : []),
    "",
    `effort     ${effort(report)}`,
    `repeat     add --start ${mission.startMjd} --seed ${seed} --work ${work}`,
    modelNote(mission),
  ].join("\n");
}

function propertyCells({
  absoluteMagnitude,
  estimatedDiameterM,
  orbitUncertainty,
}: VisitedTarget): (string | number)[] {
  const size = estimatedDiameterM === null ? "-" : describeSize(estimatedDiameterM);
  return [absoluteMagnitude?.toFixed(1) ?? "-", size, orbitUncertainty ?? "-"];
}

/** The last column is text of any length, and the others are set to the right. */
function table(titles: readonly string[], rows: readonly (string | number)[][]): string[] {
  const lines = [titles, ...rows].map((cells) => cells.map(String));
  const widths = titles
    .slice(0, -1)
    .map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  return lines.map((cells) => cells.map((cell, column) => cell.padStart(widths[column] ?? 0)).join("  "));
}
