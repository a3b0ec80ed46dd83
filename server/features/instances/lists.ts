import { ArpError, quote, withField } from "../../../shared/errors.ts";
import { MAX_INSTANCE_SIZE } from "../../../shared/limits.ts";
import { checkAsteroid } from "../../../shared/problem/asteroid.ts";
import { checkPlanetsSpan } from "../../../shared/problem/ephemeris.ts";
import type { Asteroid } from "../../../shared/problem/instance.ts";
import { checkMission, type PartialMission } from "../../../shared/problem/mission.ts";
import { ownerIdOf, type Actor } from "../../platform/actor.ts";
import type { Database } from "../../platform/database/client.ts";
import { checkCount, cleanName } from "../../platform/validation.ts";
import { checkStorage } from "../access/storage-store.ts";
import { requireInstance } from "./lookup.ts";
import { storeInstances, toInstanceRecord, type InstanceRecord } from "./store.ts";

export interface ListSettings {
  readonly name: string;
  readonly asteroids: readonly Asteroid[];
  readonly mission?: PartialMission | null;
}

/** Adding the same list under the same name again changes nothing. */
export async function addList(db: Database, actor: Actor, settings: ListSettings): Promise<InstanceRecord> {
  const name = cleanName("name", settings.name);
  if (/^([^:]+:)?\d+_\d+$/.test(name)) {
    throw new ArpError(
      "BAD_USER_INPUT",
      `${quote(name)} has the form SIZE_SEED, which is reserved for instances drawn from a catalogue. Choose another name.`,
      "name",
    );
  }
  checkCount("asteroids", settings.asteroids, MAX_INSTANCE_SIZE);
  settings.asteroids.forEach((asteroid, index) =>
    withField(`asteroids.${index}`, () => checkAsteroid(asteroid)),
  );
  const mission = withField("mission", () => checkMission(settings.mission ?? {}));
  withField("mission", () => checkPlanetsSpan(mission, settings.asteroids.length, settings.asteroids));
  // Null is how GraphQL leaves a property out.
  const asteroids = settings.asteroids.map(
    (asteroid) =>
      Object.fromEntries(Object.entries(asteroid).filter(([, value]) => value != null)) as Asteroid,
  );
  const record = toInstanceRecord({ name, asteroids, mission }, "LIST", ownerIdOf(actor));
  await db.$transaction(async (tx) => {
    await storeInstances(tx, [record]);
    await checkStorage(tx, record.ownerId);
  });
  return requireInstance(db, name, "name");
}
