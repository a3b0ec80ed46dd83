import { existsSync } from "node:fs";
import { ArpError, quote } from "../../../shared/errors.ts";
import type { ElementReport } from "../../../shared/formats/elements/read-elements.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { checkMission, type PartialMission } from "../../../shared/problem/mission.ts";
import type { TextOptions } from "../../platform/files/open-text.ts";
import { BUILT_IN_NAMES_HINT } from "./built-in-instances.ts";
import type { ListOptions } from "./read-list.ts";

const FILE_HINT = "the path of a file of orbital elements";
export const INSTANCE_HELP = `${BUILT_IN_NAMES_HINT}, one that was added, or ${FILE_HINT}`;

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
      `There is no instance or file ${quote(path)}. Give ${BUILT_IN_NAMES_HINT}, or ${FILE_HINT}.`,
    );
  }
  const mission = checkMission(options.mission);
  // A command on a named instance should not wait for the readers to load.
  const [{ openText }, { readList }] = await Promise.all([
    import("../../platform/files/open-text.ts"),
    import("./read-list.ts"),
  ]);
  const { asteroids, ...report } = await readList(
    openText(path, { onProgress: options.onProgress }),
    options,
  );
  return { instance: { name: path, asteroids, mission }, report };
}
