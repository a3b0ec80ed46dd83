import type { Client } from "../client/client.ts";

const VERDICT = `query ($input: ComparisonInput!) { comparison(input: $input) {
  summary caveats table(kind: MEAN, format: MARKDOWN) } }`;

interface Verdict {
  readonly summary: string;
  readonly caveats: string[];
  readonly table: string;
}

/** With the choices that the experiment's page and `arplab compare` start from. */
export function verdictOf(client: Client, id: string, withBaselines: boolean): Promise<Verdict> {
  return client.call(VERDICT, { input: { experiments: [id], withBaselines, oneSetting: true } });
}

export function printVerdict(
  client: Client,
  id: string,
  { table, summary }: Verdict,
  print = console.log,
): void {
  print(`\n${table}\n${summary}`);
  const path = `/experiment/?id=${id}`;
  console.error(
    client.url
      ? `Charts: ${client.url}${path}`
      : `Charts: open experiment ${id} in the dashboard, at ${path}`,
  );
  console.error(`Tables and figures for a paper: arplab compare ${id} --out DIR`);
}
