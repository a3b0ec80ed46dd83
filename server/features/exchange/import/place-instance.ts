import { quote } from "../../../../shared/errors.ts";
import { checkAsteroid } from "../../../../shared/problem/asteroid.ts";
import { parseDraw } from "../../../../shared/problem/generator.ts";
import { checkPlanetsSpan } from "../../../../shared/problem/ephemeris.ts";
import { checkMission } from "../../../../shared/problem/mission.ts";
import { ownerIdOf, type Actor } from "../../../platform/actor.ts";
import type { Database } from "../../../platform/database/client.ts";
import { findInstance } from "../../instances/lookup.ts";
import { isPaperInstance } from "../../instances/paper-instances.ts";
import { toInstanceRecord, type InstanceRecord } from "../../instances/store.ts";
import type { Header } from "../experiment-format.ts";

/**
 * Under its own name if that is free or means the same here, and else under one made from its fingerprint. The name of
 * a draw is never free: once stored, it would hide the real draw from a catalogue that is added later.
 */
export async function placeInstance(
  db: Database,
  actor: Actor,
  { name, mission, asteroids }: Header["instances"][number],
): Promise<{ record: InstanceRecord; warning?: string }> {
  asteroids.forEach(checkAsteroid);
  const checked = checkMission(mission);
  checkPlanetsSpan(checked, asteroids.length, asteroids);
  const record = toInstanceRecord({ name, asteroids, mission: checked }, "LIST", ownerIdOf(actor));
  const namesake = await findInstance(db, name).catch((error: unknown) => {
    if ((error as { code?: string }).code === "CATALOG_MISSING") return null;
    throw error;
  });
  if (namesake?.fingerprint === record.fingerprint) return { record: namesake };
  if (!namesake && isPaperInstance(record))
    return { record: { ...record, kind: "BENCHMARK", ownerId: null } };
  if (!namesake && !parseDraw(name)) return { record };
  const renamed = `${name} (${record.fingerprint.slice(0, 8)})`;
  const reason = namesake ? "means other asteroids here" : "could not be confirmed without its catalogue";
  return {
    record: { ...record, name: renamed },
    warning: `${quote(name)} ${reason}, so the file's instance is named ${quote(renamed)}.`,
  };
}
