import { Option, type Command } from "commander";
import { checkDataExists } from "../data-dir.ts";
import { dataDirOption } from "../options.ts";
import { INTERRUPTED, untilInterrupted, withCleanup } from "../shutdown.ts";
import type { Client } from "./client.ts";

export interface ClientOptions {
  readonly dataDir: string;
  readonly url?: string;
  readonly token?: string;
}

/**
 * Adds the flags that say where the experiments are. A --data-dir that is typed wins over ARPLAB_URL. Commands that were
 * released without --url ignore that variable, or an old script would send its files to a server.
 */
export function withClientOptions(command: Command, variable: "ARPLAB_URL" | null = "ARPLAB_URL"): Command {
  const url = new Option("--url <url>", "use this server in place of the local database");
  return command
    .addOption(dataDirOption())
    .addOption(variable ? url.env(variable) : url)
    .addOption(new Option("--token <token>", "a member's token for that server").env("ARPLAB_TOKEN"))
    .hook("preAction", () => {
      const isTyped = (name: string): boolean => command.getOptionValueSource(name) === "cli";
      if (isTyped("dataDir") && isTyped("url")) command.error("error: Give --url or --data-dir, not both.");
      if (!variable && process.env.ARPLAB_URL && !isTyped("url") && !isTyped("dataDir"))
        console.error(
          `warning: ${command.name()} ignores ARPLAB_URL, and uses the local database. For that server, give --url.`,
        );
      // An empty --url, as from a variable that is not set, must not quietly mean the local database.
      if (isTyped("dataDir") || (!isTyped("url") && !command.getOptionValue("url")))
        command.setOptionValue("url", undefined);
    });
}

async function openClient({ url, token, dataDir }: ClientOptions, stopping?: AbortSignal): Promise<Client> {
  return url === undefined
    ? (await import("./local.ts")).localClient(dataDir)
    : (await import("./remote.ts")).remoteClient(url, token, stopping);
}

/** For a command that Ctrl-C may end at once. */
export function withClient(options: ClientOptions, work: (client: Client) => Promise<void>): Promise<void> {
  return untilInterrupted(() => openClient(options), work);
}

/** As `withClient`, for a command that has nothing to do in an empty database. */
export function withStoredData(
  options: ClientOptions,
  work: (client: Client) => Promise<void>,
): Promise<void> {
  if (options.url === undefined) checkDataExists(options.dataDir);
  return withClient(options, work);
}

/** For a command that has work to put in order first: Ctrl-C aborts `stop`, with INTERRUPTED as the reason. */
export function withStoppableClient(
  options: ClientOptions,
  work: (client: Client, stop: AbortController) => Promise<void>,
): Promise<void> {
  return withCleanup(async (cleanup, interrupted) => {
    const stop = new AbortController();
    void interrupted.then(() => stop.abort(INTERRUPTED));
    const client = await openClient(options, stop.signal);
    cleanup.add(client.close);
    await work(client, stop);
  });
}
