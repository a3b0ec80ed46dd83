import { Command } from "commander";
import { formatCount, formatMegabytes } from "../../../../shared/limits.ts";
import { withClientOptions, withStoredData, type ClientOptions } from "../client/open.ts";

const STORAGE = `{ storage { databaseBytes members { bytes member { name storageLimitMb } }
  experiments(first: 20) { totalCount nodes { bytes experiment { id name owner { name } } } }
  catalogs(first: 20) { totalCount nodes { bytes catalog { id name builtIn owner { name } } } } } }`;

interface Stored {
  readonly id: string;
  readonly name: string | null;
  readonly builtIn?: string | null;
  readonly owner: { name: string } | null;
}

interface Largest<Kind extends string> {
  readonly totalCount: number;
  readonly nodes: ({ bytes: number } & Record<Kind, Stored>)[];
}

interface Storage {
  readonly databaseBytes: number;
  readonly members: { bytes: number; member: { name: string; storageLimitMb: number | null } | null }[];
  readonly experiments: Largest<"experiment">;
  readonly catalogs: Largest<"catalog">;
}

function printLine(bytes: number, text: string): void {
  console.log(`${formatMegabytes(bytes).padStart(14)}  ${text}`);
}

function printLargest<Kind extends string>(
  title: string,
  kind: Kind,
  { totalCount, nodes }: Largest<Kind>,
): void {
  if (totalCount === 0) return;
  console.log(`\n${title}${totalCount > nodes.length ? `: the largest of ${formatCount(totalCount)}` : ""}`);
  for (const node of nodes) {
    const { id, name, builtIn, owner } = node[kind];
    const label = name ?? (builtIn ? `${builtIn} (built in)` : "(an upload)");
    printLine(node.bytes, `${id}  ${label}${owner ? `, by ${owner.name}` : ""}`);
  }
}

export const storageCommand = withClientOptions(
  new Command("storage").description("show what fills the database, by member, experiment and file"),
).action((options: ClientOptions) =>
  withStoredData(options, async (client) => {
    const { databaseBytes, members, experiments, catalogs } = await client.call<Storage>(STORAGE);
    console.log(`The database takes ${formatMegabytes(databaseBytes)} on disk.\n\nMembers`);
    for (const { bytes, member } of members) {
      const limit = member?.storageLimitMb == null ? "" : `, limit ${formatCount(member.storageLimitMb)} MB`;
      printLine(bytes, (member?.name ?? "(no owner)") + limit);
    }
    printLargest("Experiments", "experiment", experiments);
    printLargest("Catalogues and uploads", "catalog", catalogs);
  }),
);
