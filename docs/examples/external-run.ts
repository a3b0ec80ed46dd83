// Random search in batches, which an arplab server evaluates and records. Usage: npx tsx external-run.ts [INSTANCE]
const url = process.env.ARPLAB_URL || "http://127.0.0.1:4000";
const token = process.env.ARPLAB_TOKEN;

async function call<Result>(query: string, variables: object = {}): Promise<Result> {
  const response = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = (await response.json()) as { data: object; errors?: { message: string }[] };
  if (errors) throw new Error(errors[0].message);
  return Object.values(data)[0] as Result;
}

function randomTour(size: number): number[] {
  const keys = Array.from({ length: size }, () => Math.random());
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
}

const experiment = await call<{ id: string }>(
  `mutation { createExternalExperiment(input: {name: "Batches in TypeScript", budget: 100}) { id } }`,
);
const run = await call<{ id: string; instance: { size: number } }>(
  `mutation ($input: OpenExternalRunInput!) { openExternalRun(input: $input) { id instance { size } } }`,
  { input: { experiment: experiment.id, instance: process.argv[2] ?? "demo:20_42", algorithm: "Batches" } },
);

let best = Infinity;
for (let batch = 1, remaining = 100; remaining > 0; batch++) {
  const tours = Array.from({ length: Math.min(25, remaining) }, () => randomTour(run.instance.size));
  const answer = await call<{ values: number[]; remaining: number }>(
    `mutation ($run: ID!, $id: String!, $tours: [[Int!]!]!) {
       evaluateTours(run: $run, requestId: $id, tours: $tours) { values remaining } }`,
    { run: run.id, id: `batch ${batch}`, tours },
  );
  remaining = answer.remaining;
  best = Math.min(best, ...answer.values);
}
console.log(`run ${run.id}: ${best}`);
