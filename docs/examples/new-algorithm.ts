import { loadInstance, solve, type Algorithm, type Search, type SearchContext } from "arplab";

/** Simulated annealing with swaps of two asteroids. */
const annealing: Algorithm = {
  *search({ size, budget, random }: SearchContext): Search {
    let tour = random.permutation(size);
    let value = yield tour; // Propose a tour, and hear its value.
    for (let step = 1; ; step++) {
      const [i, j] = [random.integer(size), random.integer(size)];
      const trial = tour.with(i, tour[j]).with(j, tour[i]);
      const trialValue = yield trial; // The runner ends the search when the budget is spent.
      const temperature = 10 * (1 - step / budget);
      if (random.fraction() < Math.exp((value - trialValue) / temperature)) {
        [tour, value] = [trial, trialValue];
      }
    }
  },
};

const instance = await loadInstance(process.argv[2] ?? "demo:20_42");
for (const seed of [1, 2, 3]) {
  const ours = solve(instance, annealing, { seed });
  const baseline = solve(instance, "fat-rls", { seed });
  console.log(`seed ${seed}: annealing ${ours.value.toFixed(1)}, FAT-RLS ${baseline.value.toFixed(1)}`);
}
