/** Says which tests were skipped and why. In CI a skip is a failure. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const byReason = new Map();
    for (const test of modules.flatMap((module) => [...module.children.allTests("skipped")])) {
      const reason = test.result().note ?? "filtered out, or its set-up failed";
      byReason.set(reason, [...(byReason.get(reason) ?? []), test.fullName]);
    }
    for (const [reason, names] of byReason) {
      console.log(`\nSkipped, because ${reason}:\n${names.map((name) => `  - ${name}`).join("\n")}`);
    }
    if (byReason.size > 0 && process.env.CI) {
      console.error("\nIn CI a skipped test is a failure.");
      process.exitCode = 1;
    }
  }
}
