import { existsSync } from "node:fs";
import { ArpError, quote } from "../../../shared/errors.ts";
import type { ElementReport } from "../../../shared/formats/elements/read-elements.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { checkMission, type PartialMission } from "../../../shared/problem/mission.ts";
import { openText, type TextOptions } from "../../platform/files/open-text.ts";
import { BUILT_IN_NAMES_HINT } from "./built-in-instances.ts";
import { readList, type ListOptions } from "./read-list.ts";

export const INSTANCE_HELP = `${BUILT_IN_NAMES_HINT}, or the path of a file of orbital elements`;

export interface FileOptions extends ListOptions {
  readonly mission?: PartialMission;
  readonly onProgress?: TextOptions["onProgress"];
}

/** The instance in a file of orbital elements, with what was read and skipped. It needs no database. */
export async function readInstanceFile(
  path: string,
  options: FileOptions = {},
): Promise<{ instance: Instance; report: ElementReport }> {
  if (!existsSync(path)) {
    throw new ArpError(
      "UNKNOWN_INSTANCE",
      `There is no instance or file ${quote(path)}. Give ${INSTANCE_HELP}.`,
    );
  }
  const mission = checkMission(options.mission);
  const { asteroids, ...report } = await readList(
    openText(path, { onProgress: options.onProgress }),
    options,
  );
  return { instance: { name: path, asteroids, mission }, report };
}
