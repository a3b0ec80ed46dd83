import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";

const RELEASED = "tests/fixtures/databases/20261220034845_index_run_orders";

/** The modules as they would be if the mission had one more setting. */
async function withNewSetting() {
  vi.resetModules();
  onTestFinished(() => vi.resetModules());
  const { BENCHMARK_MISSION } = await import("../../../../shared/problem/instance.ts");
  BENCHMARK_MISSION.futureSetting = 7;
  return {
    ...(await import("../../../../server/features/instances/fingerprint.ts")),
    ...(await import("../../../../server/features/exchange/experiment-format.ts")),
  };
}

test("a new mission setting leaves released exports readable, and released fingerprints as they are", async () => {
  const { headerSchema, instanceFingerprint } = await withNewSetting();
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
