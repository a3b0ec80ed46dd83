import { Command } from "commander";
import type pg from "pg";
import { writeAtomically } from "../../../platform/files/write-file.ts";
import { checkDataExists } from "../data-dir.ts";
import { dataDirOption } from "../options.ts";
import { untilInterrupted } from "../shutdown.ts";

/** Without migrating: a backup must not change what it saves, and a restore brings its own schema. */
async function withConnection(dataDir: string, work: (client: pg.Client) => Promise<void>): Promise<void> {
  const { connectOrExplain, findPostgres } = await import("../../../platform/database/open.ts");
  const open = async (): Promise<{ url: string; close(): Promise<void>; release(): Promise<void> }> => {
    const postgres = await findPostgres(dataDir);
    return { ...postgres, close: postgres.release };
  };
  await untilInterrupted(open, async ({ url }) => {
    const client = await connectOrExplain(url);
    await work(client).finally(() => client.end());
  });
}

export const backupCommand = new Command("backup")
  .summary("save the whole database to a file")
  .description(
    "Save the whole database, members included, to one compressed file. The server may be running.",
  )
  .argument("<file>", "where to write")
  .addOption(dataDirOption())
  .action(async (file: string, { dataDir }: { dataDir: string }): Promise<void> => {
    checkDataExists(dataDir);
    const { writeBackup } = await import("../../../features/backup/backup.ts");
    await withConnection(dataDir, (client) =>
      writeAtomically(file, (output) => writeBackup(client, output), 0o600),
    );
    console.log(`Wrote ${file}`);
  });

export const restoreCommand = new Command("restore")
  .summary("load a backup into a new database")
  .description(
    "Load a backup into a new data folder or an empty database. Unfinished runs go on when a server starts.",
  )
  .argument("<file>", "from `arplab backup`, of this version or an earlier one")
  .addOption(dataDirOption())
  .action(async (file: string, { dataDir }: { dataDir: string }): Promise<void> => {
    const { restoreBackup } = await import("../../../features/backup/restore.ts");
    await withConnection(dataDir, (client) => restoreBackup(client, file));
    console.log(
      `Restored ${file} into ${process.env.DATABASE_URL ? "the database of DATABASE_URL" : dataDir}`,
    );
  });
