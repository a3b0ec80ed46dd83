// Where a tour rests on more than the model can give.
import { dayOf } from "../itinerary/dates.ts";
import type { Itinerary, ItineraryLeg } from "../itinerary/itinerary.ts";
import { stateOn } from "../itinerary/trajectory.ts";
import { formatCount } from "../limits.ts";
import { SECONDS_PER_DAY } from "../orbits/constants.ts";
import type { ClosePass } from "../orbits/integrated/small-body.ts";
import type { MovingBody } from "../orbits/moving-body.ts";
import { norm, subtract } from "../orbits/vector.ts";
import { isIntegrated, orbitOf, pathOf } from "../problem/ephemeris.ts";
import type { Asteroid, Mission } from "../problem/instance.ts";

/** From this U on, the MPC expects an error of a tenth of a degree or more along the orbit after ten years. */
const POOR_UNCERTAINTY = 5;
/** Within Earth's Hill sphere, its pull matters more than the Sun's. */
const HILL_RADIUS_KM = 1_500_000;
/** A launch or a return crosses that sphere within so many days, unless it is slower than 1 km/s. The escape speed there is 0.73. */
const USUAL_LAUNCH_DAYS = 18;
const SHORTEST_STEP_DAYS = 0.25;
const EARTH_KM_PER_S = 30.3;

/** `targets` are in visiting order. */
export function orbitWarnings(
  mission: Mission,
  targets: readonly Asteroid[],
  { legs }: Itinerary,
  statesUncertainty: boolean,
): string[] {
  const earth = orbitOf(mission);
  const warnings = targets.flatMap((target, index) => {
    const stayMjds = [
      legs[index].arrival.mjd,
      legs.at(index + 1)?.departure.mjd ?? legs[index].arrival.mjd,
    ] as const;
    const passes = isIntegrated(mission) ? pathOf(mission, target).passesUntil(...stayMjds) : [];
    return [
      ...describeEarthsPull(legs[index], index === 0 ? "departure" : null, earth),
      ...describePasses(target, passes),
      ...describeUncertainty(target, statesUncertainty),
    ];
  });
  const home = legs.at(targets.length);
  return home ? [...warnings, ...describeEarthsPull(home, "arrival", earth)] : warnings;
}

function describeUncertainty({ name, orbitUncertainty }: Asteroid, statesUncertainty: boolean): string[] {
  if (orbitUncertainty == null ? !statesUncertainty : orbitUncertainty < POOR_UNCERTAINTY) return [];
  const figure = orbitUncertainty == null ? "no U is stated" : `U is ${orbitUncertainty}`;
  return [
    `The orbit of ${name} is poorly known (${figure}), so it may be far from where this tour meets it.`,
  ];
}

function describePasses({ name }: Asteroid, passes: readonly ClosePass[]): string[] {
  if (passes.length === 0) return [];
  const caught = passes.find(({ isCaught }) => isCaught);
  if (caught)
    return [
      `${name} hits ${caught.planet} or is captured by it, about ${dayOf(caught.mjd)}. Its path beyond that date is fiction.`,
    ];
  const { planet, mjd, distanceKm } = passes.reduce((best, pass) =>
    pass.bendKmPerS > best.bendKmPerS ? pass : best,
  );
  const roundedKm = Number(distanceKm.toPrecision(2));
  const distance = roundedKm < 1e6 ? formatCount(roundedKm) : `${roundedKm / 1e6} million`;
  const others = passes.length > 1 ? `, in the strongest of ${passes.length} close passes` : "";
  return [
    `${name} passes ${distance} km from ${planet} on ${dayOf(mjd)}${others}. That magnifies any error in its orbit.`,
  ];
}

function describeEarthsPull(
  leg: ItineraryLeg,
  endAtEarth: "departure" | "arrival" | null,
  earth: MovingBody,
): string[] {
  const { from, to, departure, arrival } = leg;
  let daysNear = 0;
  for (let day = departure.day; ;) {
    const craft = stateOn(departure, day);
    const outsideKm = norm(subtract(craft.positionKm, earth.stateAt(day).positionKm)) - HILL_RADIUS_KM;
    const daysToCross = Math.abs(outsideKm) / (norm(craft.velocityKmPerS) + EARTH_KM_PER_S) / SECONDS_PER_DAY;
    const stepDays = Math.max(SHORTEST_STEP_DAYS, daysToCross);
    if (outsideKm < 0) daysNear += day < arrival.day ? stepDays : SHORTEST_STEP_DAYS;
    if (day === arrival.day) break;
    day = Math.min(arrival.day, day + stepDays);
  }
  const other = endAtEarth === "arrival" ? departure : arrival;
  const isOtherNear = norm(subtract(other.positionKm, earth.stateAt(other.day).positionKm)) < HILL_RADIUS_KM;
  if (daysNear <= (endAtEarth && !isOtherNear ? USUAL_LAUNCH_DAYS : 0)) return [];
  const flight =
    endAtEarth === "departure"
      ? `to ${to} leaves at ${departure.deltaVKmPerS.toFixed(2)} km/s and`
      : `from ${from} to ${to}`;
  const days = Math.max(1, Math.round(daysNear));
  return [
    `The flight ${flight} spends about ${days} ${days === 1 ? "day" : "days"} inside Earth's Hill sphere. ` +
      "Its arc ignores Earth's gravity, so its burns are not reliable.",
  ];
}
