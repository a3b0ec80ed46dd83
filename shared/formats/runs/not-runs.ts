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
