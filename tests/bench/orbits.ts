// Designs on integrated orbits, through the built CLI. They need the MPC's near-Earth asteroids of mid-2019 as
// catalogues/mpc-nea-2019.txt in the folder of ARPLAB_DATA_SOURCE.
import { readInstanceFile } from "../../server/features/instances/instance-file.ts";
import { itinerary } from "../../shared/itinerary/itinerary.ts";
import references from "../fixtures/real-orbits.json" with { type: "json" };
import { flyAgain } from "../support/fly-again.ts";
import { MPC, pathOfCatalogue } from "../support/real-catalogues.ts";
import { report } from "./measure.ts";
import { against } from "./missions.ts";
import { runSearch } from "./search.ts";

const FILE = pathOfCatalogue(MPC);
const SIX = "--visit 6 --start 2035-01-01 --max-days 3650 --launch-speed 6".split(" ");

async function checkFlown(what, { mission, rows, value, legs }) {
  const { asteroids } = (await readInstanceFile(FILE, { rows })).instance;
  const flown = itinerary({ name: "", asteroids, mission }, { value, legs, tour: [...rows.keys()] });
  const gap = Math.abs(flyAgain(mission, asteroids, flown.legs) - value);
  report(`${what}, flown again`, `${gap.toExponential(0)} km/s apart`, "within 0.03", gap <= 0.03);
}

export async function orbits() {
  for (const { rows, visit, start, maxDays, launchSpeed, value } of references.tours) {
    const what = `${visit} of ${rows.length} near-Earth asteroids`;
    const mission = ["--start", start, "--max-days", maxDays, "--launch-speed", launchSpeed];
    const run = await runSearch("design", FILE, "--rows", rows, "--visit", visit, ...mission, "--seconds", 7);
    const measured = `${against(run.value, value)}; ${run.wallSeconds.toFixed(1)} s`;
    report(what, measured, "within 0.5%, in 10 s", run.value <= 1.005 * value && run.wallSeconds <= 10);
    await checkFlown(what, run);
  }

  const what = "6 of 20,060 near-Earth asteroids";
  const run = await runSearch("design", FILE, ...SIX, "--seconds", 26);
  const measured = `${run.value.toFixed(4)} km/s; ${run.wallSeconds.toFixed(1)} s, peak ${run.peakMb.toFixed(0)} MB`;
  report(what, measured, "in 30 s, under 1 GB", run.wallSeconds <= 30 && run.peakMb < 1000);
  await checkFlown(what, run);
  const alone = await runSearch("design", FILE, ...SIX, "--work", run.work, "--threads", 1);
  report(
    "The same work on one thread, as in the service",
    `${(alone.seconds / run.seconds).toFixed(2)} times as long`,
  );
}
