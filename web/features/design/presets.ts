import { FIRST_VISIT, MISSION_LABELS, type Draft } from "./draft.ts";

/** A preset sets all of these, so that nothing of the last one stays behind. The craft is the user's own. */
const BLANK: Draft = Object.fromEntries(
  ["visit", "alternatives", "returnToEarth", ...Object.keys(MISSION_LABELS)]
    .filter((key) => key !== "dryMassKg" && key !== "specificImpulseS")
    .map((key) => [key, ""]),
);

/** The first is what the form opens with. The last has the rules of JPL's NHATS survey, over five years of launches. */
export const PRESETS: readonly { name: string; summary: string; settings: Draft }[] = [
  {
    name: "Tour",
    summary: "Stop at several asteroids, one after another.",
    settings: { ...BLANK, visit: FIRST_VISIT },
  },
  {
    name: "Rendezvous",
    summary: "Rank single targets, from a parking orbit at 400 km, over five years of launches.",
    settings: { ...BLANK, visit: "1", alternatives: "19", parkingOrbitKm: "400", launchWindowDays: "1826" },
  },
  {
    name: "Sample return",
    summary:
      "Rank round trips by NHATS's rules: from 400 km, a stay of 8 days or more, and home within 450 days at up to 12 km/s.",
    settings: {
      ...BLANK,
      ...{ visit: "1", alternatives: "19", parkingOrbitKm: "400", launchWindowDays: "1826" },
      ...{ returnToEarth: "yes", maxFlightDays: "450", minWaitDays: "8" },
    },
  },
];

/** The numbers of visits and alternatives are always in sight, so any will do. */
export function fitsPreset(draft: Draft, settings: Draft): boolean {
  return Object.entries(settings).every(
    ([key, text]) => key === "visit" || key === "alternatives" || (draft[key] ?? "") === text,
  );
}
