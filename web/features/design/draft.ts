import type { VariablesOf } from "gql.tada";
import { parseTargetNames } from "../../../shared/design/find-target.ts";
import { DESIGN_DEFAULTS, todayMjd } from "../../../shared/design/settings.ts";
import { ArpError } from "../../../shared/errors.ts";
import { parseRows, parseTargets } from "../../../shared/formats/elements/row-choice.ts";
import { MS_PER_DAY, mjdToMs } from "../../../shared/itinerary/dates.ts";
import { DEFAULT_PLAN_SECONDS } from "../../../shared/search/settings.ts";
import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { DEFAULT_ENTRY_SPEED_KM_PER_S } from "../../../shared/problem/earth-burns.ts";
import { ORBITS } from "../../../shared/problem/instance.ts";
import { ApiError, readNumber } from "../../api/errors.ts";
import { graphql } from "../../api/graphql.ts";
import { missionDate } from "../../ui/format.ts";

export const DESIGN_MISSION = graphql(`
  mutation DesignMission($input: DesignMissionInput!, $requestId: String) {
    designMission(input: $input, requestId: $requestId) {
      id
    }
  }
`);

export const MISSION_LABELS = {
  maxDays: "Deadline, days",
  maxFlightDays: "Longest flight, days",
  launchWindowDays: "Launch window, days",
  launchSpeedKmPerS: "Launch speed, km/s",
  parkingOrbitKm: "Parking orbit, km",
  entrySpeedKmPerS: "Entry speed, km/s",
  minWaitDays: "Shortest stay, days",
  maxWaitDays: "Longest stay, days",
  minTransitDays: "Shortest transit, days",
  maxTransitDays: "Longest transit, days",
  maxRevolutions: "Most revolutions",
  minSunDistanceAu: "Nearest the Sun, au",
  timePriceKmPerSPerDay: "Price of a day, km/s",
  dryMassKg: "Dry mass, kg",
  specificImpulseS: "Specific impulse, s",
};
export const PLACEHOLDERS: Record<string, number | string> = {
  ...DESIGN_DEFAULTS,
  maxDays: "None",
  maxFlightDays: "None",
  parkingOrbitKm: "None",
  entrySpeedKmPerS: DEFAULT_ENTRY_SPEED_KM_PER_S,
  seconds: DEFAULT_PLAN_SECONDS,
  seed: 1,
};

export const FIRST_VISIT = "6";

/** The largest whole number of nine digits, which fits a GraphQL `Int`. */
const MAX_WHOLE = 999_999_999;
/** More would not fit in a request. */
const MAX_ROWS = 100_000;

/**
 * The form's texts, by their names in the URL. `source` is a catalogue's name, or `#` and the id of an upload.
 * `file` is the name of the file that was dropped, and `fileSource` its `source`.
 */
export type Draft = Record<string, string | undefined>;

export function draftFrom(params: URLSearchParams): Draft {
  if (params.has("source")) return Object.fromEntries(params);
  return { source: DEMO_CATALOG_NAME, visit: FIRST_VISIT, start: missionDate(todayMjd()) };
}

export function toInput(draft: Draft): VariablesOf<typeof DESIGN_MISSION>["input"] {
  const { source = "", name = "" } = draft;
  const number = (key: string, field = key, isWhole = false): number | null =>
    draft[key]?.trim() ? readNumber(field, draft[key], isWhole ? MAX_WHOLE : undefined) : null;
  const startMjd = (Date.parse(draft.start ?? "") - mjdToMs(0)) / MS_PER_DAY;
  if (Number.isNaN(startMjd))
    throw new ApiError("BAD_USER_INPUT", "Enter a complete date.", "mission.startMjd");
  const settings = Object.keys(MISSION_LABELS).map(
    (key) => [key, number(key, `mission.${key}`, key === "maxRevolutions")] as const,
  );
  const include = parsed("includeRows", draft.include, parseTargets) ?? [];
  return {
    ...(source.startsWith("#") ? { upload: source.slice(1) } : { catalog: source }),
    name: name.trim() || null,
    visit: number("visit", "visit", true),
    alternatives: number("alternatives", "alternatives", true),
    rows: parsed("rows", draft.rows, (text) => parseRows(text, MAX_ROWS)),
    fileRows: true,
    fileName: source === draft.fileSource ? draft.file : null,
    targets: parsed("targets", draft.targets, parseTargetNames),
    maxH: number("maxH"),
    maxUncertainty: number("maxUncertainty", "maxUncertainty", true),
    includeRows: include.filter((item) => typeof item === "number"),
    includeNames: include.filter((item) => typeof item === "string"),
    mission: {
      startMjd,
      returnToEarth: Boolean(draft.returnToEarth),
      orbits: ORBITS.find((orbits) => orbits === draft.orbits),
      ...Object.fromEntries(settings),
    },
    seconds: number("seconds"),
    seed: number("seed", "seed", true),
  };
}

function parsed<T>(field: string, text: string | undefined, parse: (text: string) => T): T | null {
  try {
    return text?.trim() ? parse(text) : null;
  } catch (error) {
    throw error instanceof ArpError ? new ApiError(error.code, error.message, field) : error;
  }
}
