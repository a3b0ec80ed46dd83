import { holdsElements } from "../elements/formats.ts";
import { invalidFile } from "../text/refusal.ts";

/** Refuses a file of asteroids by name. `head` is the start of the file. */
export function refuseAsteroids(head: string): void {
  if (!holdsElements(head)) return;
  throw invalidFile(
    "The file holds orbital elements, not runs. Add it with `arplab instance add` or `arplab catalog add`, " +
      "or on the dashboard's page for adding asteroids.",
  );
}

export function refuseOtherLogs(head: string): void {
  if (/^\{.*\}\r?\n\{/.test(head)) {
    refuseAsteroids(head);
    throw invalidFile(
      "The file is JSON Lines, which is not read as runs. Save it as CSV: in pandas, read_json(lines=True), then to_csv().",
    );
  }
  // COCO's titles are parted by bars and its rows by spaces, and it logs only the evaluations that reach a target.
  if (!/^% (?:f evaluations|function evaluation) \|/m.test(head)) return;
  throw invalidFile(
    "The file is a log of COCO, which keeps only some evaluations. Write every evaluation to a CSV with the columns " +
      "seed, evaluation, value and tour, or the last result of each run with seed, budget, value and tour.",
  );
}
