import { ArpError, quote } from "../../../../shared/errors.ts";
import { isDesigned } from "../../../../shared/problem/designed-mission.ts";
import { PAPER_INSTANCES } from "../../../../shared/problem/generator.ts";
import type { Instance } from "../../../../shared/problem/instance.ts";
import { MISSION_NUMBERS } from "../../../../shared/problem/mission.ts";
import { instanceFingerprint } from "../../../features/instances/fingerprint.ts";
import { unknownInstance } from "../../../features/instances/lookup.ts";
import type { Client } from "../client/client.ts";
import { withSteps } from "../progress.ts";

const PAPER = "paper";

const FIND = "query ($name: String!) { instance(name: $name) { name } }";
const FETCH = `query ($name: String!) { instance(name: $name) {
  name fingerprint mission { ${MISSION_NUMBERS.join(" ")} realEarth }
  asteroids { name epochMjd aAu e iDeg nodeDeg periDeg meanAnomalyDeg } } }`;

/** The instances that `--instances` stands for. The benchmark's catalogue is downloaded if they need it. */
export async function instanceNames(client: Client, typed: readonly string[]): Promise<string[]> {
  const exists = async (name: string): Promise<boolean> => {
    try {
      return (await client.call(FIND, { name })) !== null;
    } catch (error) {
      if (!(error instanceof ArpError && error.code === "CATALOG_MISSING")) throw error;
      await withSteps((report) => client.fetchCatalog(report));
      return (await client.call(FIND, { name })) !== null;
    }
  };
  const names = [];
  for (const name of typed) {
    if (await exists(name)) names.push(name);
    else if (name.toLowerCase() === PAPER && (await exists(PAPER_INSTANCES[0])))
      names.push(...PAPER_INSTANCES);
    else throw unknownInstance(name, "instances");
  }
  return names;
}

export async function fetchInstance(client: Client, name: string): Promise<Instance> {
  const instance = await client.call<(Instance & { fingerprint: string }) | null>(FETCH, { name });
  if (!instance) throw unknownInstance(name, "instances");
  // A server of 0.2 cannot be asked for `orbits`. Only a designed mission has it, and every objective refuses those.
  if (isDesigned(instance.mission) || instanceFingerprint(instance) === instance.fingerprint) return instance;
  throw new ArpError(
    "BAD_USER_INPUT",
    `${quote(name)} has settings that this version of arplab does not know.`,
  );
}
