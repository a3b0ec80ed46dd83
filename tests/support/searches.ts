import { until } from "./client.ts";

/** Small enough for a step to take no time. */
const SMALL_DESIGN = {
  catalog: "demo",
  rows: Array.from({ length: 30 }, (_, row) => row + 1),
  visit: 2,
  mission: { startMjd: 64328 },
};

export async function startDesign(server, input) {
  const mutation = "mutation ($input: DesignMissionInput!) { designMission(input: $input) { id } }";
  return (await server.gql(mutation, { input: { ...SMALL_DESIGN, ...input } })).designMission.id;
}

export async function readDesign(server, id) {
  const fields =
    "status error work experiment { id } tours { value rows run { id status instance { name } } }";
  return (await server.gql(`{ design(id: ${id}) { ${fields} } }`)).design;
}

export const endedDesign = (server, id) =>
  until(async () => {
    const design = await readDesign(server, id);
    return !["QUEUED", "RUNNING"].includes(design.status) && design;
  });

/** Gives the id of its experiment. */
export async function startPlan(server, input) {
  const mutation = "mutation ($input: PlanTourInput!) { planTour(input: $input) { experiment { id } } }";
  return (await server.gql(mutation, { input: { instance: "demo:8_1", ...input } })).planTour.experiment.id;
}
