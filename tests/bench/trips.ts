// Round trips by NHATS's rules, through the built CLI. They need nhats.csv and catalogues/mpc-nea-2019.txt in the folder
// of ARPLAB_DATA_SOURCE.
import references from "../fixtures/real-orbits.json" with { type: "json" };
import { NHATS } from "../support/nhats.ts";
import { MPC, pathOfCatalogue } from "../support/real-catalogues.ts";
import { report } from "./measure.ts";
import { against } from "./missions.ts";
import { runSearch } from "./search.ts";

const RULES = "--return --parking-orbit 400 --entry-speed 12 --max-flight-days 450 --min-wait 8".split(" ");

export async function trips() {
  for (const [name, value] of Object.entries(references.roundTrips)) {
    const flags = ["--target", name, "--start", "2020-01-01", "--launch-window", 9496, "--seconds", 5];
    const run = await runSearch("design", pathOfCatalogue(NHATS), ...RULES, ...flags);
    const measured = `${against(run.value, value)}; ${run.wallSeconds.toFixed(1)} s`;
    report(
      `To ${name} and back`,
      measured,
      "within 0.5%, in 10 s",
      run.value <= 1.005 * value && run.wallSeconds <= 10,
    );
  }

  const { start, launchWindow, maxH, maxUncertainty, best } = references.survey;
  const run = await runSearch(
    ...["design", pathOfCatalogue(MPC), ...RULES, "--visit", 1, "--alternatives", 19, "--seconds", 50],
    ...[
      "--start",
      start,
      "--launch-window",
      launchWindow,
      "--max-h",
      maxH,
      "--max-uncertainty",
      maxUncertainty,
    ],
  );
  const ranked = [run, ...run.alternatives];
  for (const { row, name, value } of best) {
    const place = ranked.findIndex(({ rows }) => rows[0] === row);
    const measured = place < 0 ? "not ranked" : `rank ${place + 1}, ${against(ranked[place].value, value)}`;
    report(
      `${name} in the survey`,
      measured,
      "in the first 20, within 1%",
      ranked[place]?.value <= 1.01 * value,
    );
  }
  report(
    "The survey",
    `${run.wallSeconds.toFixed(1)} s, peak ${run.peakMb.toFixed(0)} MB`,
    "in 60 s",
    run.wallSeconds <= 60,
  );
}
