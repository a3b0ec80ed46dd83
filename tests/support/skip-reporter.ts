/** Says how many tests were skipped and why. In CI a skip is a failure. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const counts = new Map();
    for (const test of modules.flatMap((module) => [...module.children.allTests("skipped")])) {
      const reason = test.result().note ?? "filtered out, or the set-up failed";
      counts.set(reason, (counts.get(reason) ?? 0) + 1);
    }
    for (const [reason, count] of counts) {
      console.log(`Skipped ${count} ${count === 1 ? "test" : "tests"}: ${reason}.`);
    }
    if (counts.size > 0 && process.env.CI) {
      console.error("In CI a skipped test is a failure.");
      process.exitCode = 1;
    }
  }
}
