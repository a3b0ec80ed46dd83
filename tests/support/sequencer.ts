import { BaseSequencer } from "vitest/node";

/** The quick files of the core go last: they fill the gaps, and in a row they share their processes. */
const STAGES = [/\/tests\/server\/worker\//, /\/tests\/(e2e|docs)\//, /\/tests\/(server|shipping)\//, /./];

/** Starts the longest kinds of test first, so that no core idles at the end. Vitest alone goes by project name. */
export default class LongestFirst extends BaseSequencer {
  async sort(files) {
    const stageOf = ({ moduleId }) => STAGES.findIndex((pattern) => pattern.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => stageOf(a) - stageOf(b));
  }
}
