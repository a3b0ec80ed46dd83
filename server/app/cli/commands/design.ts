import { Command, Option } from "commander";
import { DEFAULT_ALTERNATIVES } from "../../../../shared/dates/find-tours.ts";
import { designProblem, MAX_ALTERNATIVES } from "../../../../shared/design/design-problem.ts";
import { checkFilters } from "../../../../shared/design/filters.ts";
import { parseTargetNames } from "../../../../shared/design/find-target.ts";
import { rankingCsv } from "../../../../shared/design/ranking.ts";
import { DESIGN_DEFAULTS, designMission } from "../../../../shared/design/settings.ts";
import { ArpError } from "../../../../shared/errors.ts";
import { parseTargets } from "../../../../shared/formats/elements/row-choice.ts";
import { MAX_CATALOG_SIZE, MAX_INSTANCE_SIZE } from "../../../../shared/limits.ts";
import { FREE_TIMING } from "../../../../shared/planner/info.ts";
import { checkSearchSettings, DEFAULT_PLAN_SECONDS } from "../../../../shared/search/settings.ts";
import { DEFAULT_ENTRY_SPEED_KM_PER_S } from "../../../../shared/problem/earth-burns.ts";
import { ORBITS, type Orbits } from "../../../../shared/problem/instance.ts";
import { FLAGS, SETTINGS } from "../design/flags.ts";
import { designReport, designSummary } from "../design/summary.ts";
import { CATALOG_HELP, loadCandidates } from "../design/load-candidates.ts";
import {
  amountOption,
  forCommander,
  missionOf,
  readingOptions,
  startOption,
  type InstanceOptions,
} from "../instance-options.ts";
import { dataDirOption, wholeNumber } from "../options.ts";
import { checkExports, writeExport, writeExports } from "../planning/exports.ts";
import type { DesignResult } from "../planning/plan-on-threads.ts";
import {
  addSearchOptions,
  planReport,
  searchWithProgressBar,
  secondsOption,
  type SearchOptions,
} from "../planning/search-command.ts";

interface DesignOptions extends SearchOptions, InstanceOptions {
  visit?: number;
  include?: (number | string)[];
  target?: string[];
  maxH?: number;
  maxUncertainty?: number;
  orbits?: Orbits;
  launchWindow?: number;
  launchSpeed?: number;
  parkingOrbit?: number;
  return?: boolean;
  entrySpeed?: number;
  maxFlightDays?: number;
  dryMass?: number;
  isp?: number;
  alternatives?: number;
  rankingCsv?: string;
  revolutions?: number;
  maxDays?: number;
  minSunDistance?: number;
  dataDir: string;
}

export const designCommand = new Command("design")
  .summary("choose the targets and dates of a mission")
  .description(
    "Choose asteroids from a catalogue, their order and all dates, for the least delta-v from the real Earth. " +
      "It uses all cores, and Ctrl-C prints the best tours so far.",
  )
  .argument("<catalogue>", CATALOG_HELP)
  .addHelpText(
    "after",
    "\nExamples:\n  arplab design MPCORB.DAT --target Apophis --start 2030-01-01 --launch-speed 3\n" +
      "  arplab design demo --visit 5 --start 2035-01-01 --max-days 3650 --launch-speed 6 --oem tour.oem\n" +
      "  arplab design MPCORB.DAT --visit 1 --alternatives 20 --max-h 24 --return --parking-orbit 400 --max-flight-days 450",
  )
  .action((name: string, options: DesignOptions) => design(name, options).catch(namingFlag));

for (const option of [
  new Option("--visit <count>", "how many to choose (default: all, or just those of --target)").argParser(
    wholeNumber(1, MAX_INSTANCE_SIZE),
  ),
  new Option(
    "--target <names>",
    "names, numbers or designations to visit, such as 433,Apophis,2000SG344,67P",
  ).argParser((text, earlier: string[] = []) => [...earlier, ...forCommander(parseTargetNames)(text)]),
  new Option("--include <targets>", "rows or names that must be among them, such as 12,Apophis").argParser(
    (text, earlier: (number | string)[] = []) => [...earlier, ...forCommander(parseTargets)(text)],
  ),
  amountOption("--max-h <H>", "leave out smaller bodies, and those with no H; 22 is about 140 m", "none"),
  new Option(
    "--max-uncertainty <U>",
    "leave out orbits with a larger U, from 0 to 9, or with none",
  ).argParser(wholeNumber(0, 9)),
  new Option(
    "--alternatives <count>",
    `how many tours beside the best; with one visit, a ranking (default: up to ${DEFAULT_ALTERNATIVES})`,
  ).argParser(wholeNumber(0, MAX_ALTERNATIVES)),
  ...readingOptions(MAX_CATALOG_SIZE),
  dataDirOption(),
])
  designCommand.addOption(option.helpGroup("Targets:"));
designCommand.addOption(startOption("today").helpGroup("Mission:"));
designCommand.addOption(
  new Option("--orbits <model>", "how bodies move (default: planets for real catalogues, else kepler)")
    .choices(ORBITS)
    .helpGroup("Mission:"),
);
designCommand.addOption(
  new Option("--return", "come back to Earth after the last stay").helpGroup("Mission:"),
);
const FALLBACKS: Partial<Record<string, number>> = {
  ...DESIGN_DEFAULTS,
  entrySpeedKmPerS: DEFAULT_ENTRY_SPEED_KM_PER_S,
};
for (const [field, [flag, unit, meaning]] of Object.entries(SETTINGS))
  designCommand.addOption(
    amountOption(`${flag} <${unit}>`, meaning, FALLBACKS[field] ?? "none").helpGroup("Mission:"),
  );
addSearchOptions(designCommand.addOption(secondsOption(DEFAULT_PLAN_SECONDS)));
designCommand.option("--ranking-csv <file>", "write the best tour and its alternatives as CSV");

async function design(name: string, options: DesignOptions): Promise<void> {
  const {
    seed,
    work,
    seconds = DEFAULT_PLAN_SECONDS,
    visit,
    include,
    maxH,
    maxUncertainty,
    orbits,
  } = options;
  const mission = designMission({
    ...missionOf(options),
    launchWindowDays: options.launchWindow,
    launchSpeedKmPerS: options.launchSpeed,
    parkingOrbitKm: options.parkingOrbit,
    returnToEarth: options.return,
    entrySpeedKmPerS: options.entrySpeed,
    maxFlightDays: options.maxFlightDays,
    dryMassKg: options.dryMass,
    specificImpulseS: options.isp,
    maxRevolutions: options.revolutions,
    maxDays: options.maxDays,
    minSunDistanceAu: options.minSunDistance,
  });
  const settings = { seconds, seed, work };
  checkSearchSettings(settings);
  checkFilters(options);
  checkExports(options, ...(options.rankingCsv === undefined ? [] : [options.rankingCsv]));
  const { candidates, isReal } = await loadCandidates(name, options);
  const choice = {
    visit,
    include,
    targets: options.target,
    maxH,
    maxUncertainty,
    alternatives: options.alternatives,
  };
  const problem = designProblem(candidates, { mission, orbits, isReal, ...choice });

  const result = await searchWithProgressBar<DesignResult>(
    "Designing",
    { problem, settings },
    options.threads,
  );
  const tours = result.finalTours;
  const run = planReport({ instance: name, objective: FREE_TIMING, seed }, tours[0], result);
  const report = designReport(run, problem, result);
  console.log(options.json ? JSON.stringify(report) : designSummary(report, tours));
  writeExports(options, { name, asteroids: tours[0].asteroids, mission: problem.mission }, tours[0]);
  if (options.rankingCsv !== undefined) writeExport(options.rankingCsv, rankingCsv(problem.mission, tours));
}

/** The core names a setting in words, and here it has a flag. */
function namingFlag(error: unknown): never {
  if (!(error instanceof ArpError)) throw error;
  const flag = FLAGS[error.field?.replace("mission.", "") ?? ""];
  throw flag ? new ArpError(error.code, `${flag}: ${error.message}`, error.field) : error;
}
