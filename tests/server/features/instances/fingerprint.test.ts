import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { instanceFingerprint } from "../../../../server/features/instances/fingerprint.ts";
import { BENCHMARK_MISSION } from "../../../../shared/problem/instance.ts";

const RELEASED = "tests/fixtures/databases/20261220034845_index_run_orders";

/** The format as it would be if the mission had one more setting. The query makes Vitest load it anew. */
function withNewSetting() {
  BENCHMARK_MISSION.futureSetting = 7;
  onTestFinished(() => delete BENCHMARK_MISSION.futureSetting);
  return import("../../../../server/features/exchange/experiment-format.ts?with-new-setting");
}

test("a new mission setting leaves released exports readable, and released fingerprints as they are", async () => {
  const { headerSchema } = await withNewSetting();
  const { instances } = headerSchema.parse(
    JSON.parse(readFileSync(`${RELEASED}/expected.json`, "utf8")).exported,
  );
  const backup = readFileSync(`${RELEASED}/backup.txt`, "utf8");
  expect(instances).not.toHaveLength(0);
  for (const instance of instances) {
    const withSetting = (futureSetting) => ({ ...instance, mission: { ...instance.mission, futureSetting } });
    expect(backup).toContain(instanceFingerprint(instance));
    expect(instanceFingerprint(withSetting(7))).toBe(instanceFingerprint(instance));
    expect(instanceFingerprint(withSetting(8))).not.toBe(instanceFingerprint(instance));
  }
});
