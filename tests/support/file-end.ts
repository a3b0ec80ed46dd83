// Test files share their modules, so an `afterAll` in a helper would serve only the first file that loads it.
const steps = [];

/** Registers what a helper does after each test file. The last registered goes first. */
export const afterEachFile = (step) => void steps.unshift(step);

export async function endFile() {
  for (const step of steps) await step();
}
