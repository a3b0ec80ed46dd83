import { existsSync } from "node:fs";
import { join } from "node:path";
import { readCandidates } from "../../server/features/instances/read-candidates.ts";
import { openText } from "../../server/platform/files/open-text.ts";

/** The Minor Planet Center's near-Earth asteroids of mid-2019. */
export const MPC = "catalogues/mpc-nea-2019.txt";
export const GTOC_5 = "catalogues/gtoc5.txt";

export const pathOfCatalogue = (file) => join(process.env.ARPLAB_DATA_SOURCE ?? "", file);

/** Some rows of a catalogue that is not ours to ship. Without it, the test of `context` is skipped. */
export async function realCandidates({ skip }, file, rows) {
  skip(!existsSync(pathOfCatalogue(file)), `ARPLAB_DATA_SOURCE names no folder with ${file}`);
  return (await readCandidates(openText(pathOfCatalogue(file)), { rows })).candidates;
}
