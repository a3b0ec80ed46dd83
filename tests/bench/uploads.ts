import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../support/numbers.ts";
import { madeUpAsteroid, writeCatalogFile } from "./catalog-file.ts";
import { BASELINE, memoryMb, report, timeMs, withServer } from "./measure.ts";
import { workbookOf } from "./workbook-file.ts";

/** With a baseline the two take turns, because a machine's speed drifts by more than they differ. */
const ROUNDS = BASELINE ? 5 : 1;

function uploadOnce(path, rows, program) {
  const send = async (server) => {
    const ms = await timeMs(async () => {
      const answer = await (
        await server.fetch("/uploads", { method: "POST", body: createReadStream(path), duplex: "half" })
      ).json();
      if (answer.size !== rows) throw new Error(JSON.stringify(answer));
    });
    return { seconds: ms / 1000, peakMb: memoryMb(server, "VmHWM") };
  };
  return withServer(0, send, program);
}

/** `write` is given the path of the file to make. */
async function upload(what, rows, write) {
  const folder = mkdtempSync(join(tmpdir(), "arplab-bench-"));
  const path = join(folder, "catalog");
  await write(path);
  const sides = [undefined, ...(BASELINE ? [BASELINE] : [])].map((program) => ({ program, results: [] }));
  for (let round = 0; round < ROUNDS; round++)
    for (const { program, results } of round % 2 ? sides.toReversed() : sides)
      results.push(await uploadOnce(path, rows, program));
  rmSync(folder, { recursive: true });
  const [own, baseline] = sides.map(({ results }) =>
    ["seconds", "peakMb"].map((figure) => median(results.map((result) => result[figure]))),
  );
  const text = ([seconds, peakMb]) => `${seconds.toFixed(1)} s, peak ${peakMb.toFixed(0)} MB`;
  report(`Uploading and storing ${what}`, text(own), "under 120 s and 1 GB", own[0] < 120 && own[1] < 1024);
  if (baseline)
    report(
      "The baseline",
      text(baseline),
      "ours at most 10% more",
      own.every((figure, at) => figure <= 1.1 * baseline[at]),
    );
}

export async function catalog() {
  for (const layout of ["mpcorb", "sbdb"]) {
    await upload(`1.5 million ${layout.toUpperCase()} rows`, 1_500_000, (path) =>
      writeCatalogFile(path, layout, 1_500_000),
    );
  }
}

export async function formats() {
  await upload("an SBDB query answer of 500,000 rows", 500_000, (path) =>
    writeCatalogFile(path, "sbdb-query", 500_000),
  );
  // It unpacks to just under the limit.
  const rows = Array.from({ length: 95_000 }, (_, row) => Object.values(madeUpAsteroid(row)));
  const workbook = workbookOf(["name epoch a e i node peri ma".split(" "), ...rows]);
  await upload("a workbook of 95,000 rows", rows.length, (path) => writeFile(path, workbook));
}
