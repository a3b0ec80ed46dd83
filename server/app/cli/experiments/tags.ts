import type { Client } from "../client/client.ts";

const UPDATE = `mutation ($id: ID!, $addTags: [String!]) {
  updateExperiment(id: $id, input: { addTags: $addTags, archived: false }) { id } }`;

/** An experiment that is run again also leaves the archive, where its new runs would be hidden. */
export async function addTags(
  client: Client,
  id: string,
  tags: readonly string[] | undefined,
): Promise<void> {
  await client.call(UPDATE, { id, addTags: tags });
}
