// `npm run bench [section ...]`: every speed and memory target, as a Markdown table. It needs Linux, the GTOC 11
// catalogue and a quiet machine.
import { cpus } from "node:os";
import { againstBaseline } from "./against-baseline.ts";
import { cego, cegoDrift } from "./cego.ts";
import { comparison } from "./comparison.ts";
import { evaluate, tour } from "./core.ts";
import { faults, subscribers } from "./faults.ts";
import { answers, connections } from "./hosting.ts";
import { legGpCost, legGpStudies } from "./leg-gp.ts";
import { choices, lists, millions, planner } from "./missions.ts";
import { orbits } from "./orbits.ts";
import { program } from "./own-program.ts";
import { protocol, protocolAgainstBaseline } from "./protocol.ts";
import { papers } from "./papers.ts";
import { interactive } from "./requests.ts";
import { backlog, shares } from "./turns.ts";
import { team } from "./team.ts";
import { trips } from "./trips.ts";
import { catalog, formats } from "./uploads.ts";

const sections = {
  tour,
  evaluate,
  cego,
  "cego-drift": cegoDrift,
  "leg-gp": legGpCost,
  protocol,
  baseline: protocolAgainstBaseline,
  shares,
  backlog,
  program,
  papers,
  team,
  interactive,
  catalog,
  formats,
  faults,
  subscribers,
  answers,
  comparison,
  connections,
  ...legGpStudies,
  ...againstBaseline,
  lists,
  choices,
  millions,
  orbits,
  trips,
  planner,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const stranger = wanted.find((name) => !(name in sections));
if (stranger)
  throw new Error(`There is no section ${stranger}. Choose from ${Object.keys(sections).join(", ")}.`);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
console.log("| What | Measured | Target | |\n| --- | --- | --- | --- |");
for (const name of wanted) await sections[name]();
process.exit();
