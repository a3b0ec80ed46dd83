// `npm run revisions` checks the pins, `-- --pin` writes those of unreleased revisions, and `-- --release` freezes
// them. The script is bundled with its pins into node_modules/.cache/revisions.mjs, which any build of Node can run.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import stored from "../fixtures/revisions.json" with { type: "json" };
import { CASES, faultOf, pinOf } from "./golden.ts";

const { values: flags } = parseArgs({ options: { pin: { type: "boolean" }, release: { type: "boolean" } } });
console.log(`Node ${process.version} on ${process.platform} ${process.arch}`);
// The pins of earlier revisions stay, as a record of what was released.
const pins = Object.fromEntries(Object.entries(stored).filter(([, { released }]) => released));
for (const one of CASES) {
  const earlier = stored[one.name];
  const pin = pinOf(one, earlier);
  const fault = faultOf(pin, earlier);
  const repinned = fault && flags.pin && !earlier?.released;
  if (fault && !repinned) process.exitCode = 1;
  console.log(`${pin.digest}  ${one.name}: ${repinned ? "pinned" : (fault ?? "as pinned")}`);
  pins[one.name] = { ...pin, released: flags.release ?? pin.released };
}
if ((flags.pin || flags.release) && !process.exitCode)
  writeFileSync("tests/fixtures/revisions.json", `${JSON.stringify(pins, null, 2)}\n`);
