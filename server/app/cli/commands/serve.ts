import { Command } from "commander";
import type { ServeOptions } from "../../serve.ts";
import { announceNewData } from "../data-dir.ts";
import { dataDirOption, wholeNumber, workersOption } from "../options.ts";
import { withCleanup } from "../shutdown.ts";

export const serveCommand = new Command("serve")
  .summary("start the dashboard, the GraphQL API and a worker")
  .description(
    "Start the dashboard, the GraphQL API and a worker. Without DATABASE_URL it runs a Postgres of its own.",
  )
  .option("--port <port>", "the port; 0 picks a free one", wholeNumber(0, 65_535), 4000)
  .option(
    "--host <address>",
    "the address to listen on; beyond loopback every request needs a token",
    "127.0.0.1",
  )
  .addOption(dataDirOption())
  .addOption(workersOption(0))
  .option("--demo", "queue a small comparison if there is no experiment yet")
  .action(async (options: ServeOptions): Promise<void> => {
    announceNewData(options.dataDir);
    const { serve } = await import("../../serve.ts");
    await withCleanup(async (cleanup, interrupted) => {
      const { url, adminToken } = await serve(options, cleanup);
      if (adminToken)
        console.log(`Sign in with this admin token. It is shown only once:\n\n  ${adminToken}\n`);
      console.log(
        [
          "arplab is running. Ctrl-C stops it.",
          `  Dashboard  ${url}/`,
          `  GraphQL    ${url}/graphql`,
          `  Data       ${process.env.DATABASE_URL ? "the database of DATABASE_URL" : options.dataDir}`,
        ].join("\n"),
      );
      await interrupted;
    });
    // A client that never answers a closing socket must not keep the process.
    process.exit();
  });
