import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { ArpError, messageOf } from "../../../../shared/errors.ts";
import { OMISSION_HEADER } from "../../../../shared/formats/exports.ts";
import type { Reading } from "../../../../shared/formats/reading.ts";
import { agrees } from "../../../../shared/problem/agreement.ts";
import type { ImportSettings } from "../../../features/exchange/import/import-file.ts";
import type { ImportReport } from "../../../features/exchange/import/store.ts";
import type { ProgressStep } from "../../../platform/progress.ts";
import { allNodes, fieldOf, type Client, type ListedExperiment, type Response } from "./client.ts";
import { Connection, readAnswer, SAME_VERSION } from "./connection.ts";

const REQUEST_TIMEOUT_MS = 60_000;
const NDJSON = "application/x-ndjson";

const EVALUATE = `mutation ($run: ID!, $attempt: Int, $requestId: String!, $tours: [[Int!]!]!) {
  evaluateTours(run: $run, attempt: $attempt, requestId: $requestId, tours: $tours) { values } }`;
const EXPERIMENTS = `query ($after: String) { experiments(first: 100, after: $after) {
  nodes { id name status counts { completed total } } pageInfo { hasNextPage endCursor } } }`;
const IMPORT_PUBLISHED =
  "mutation { importPublishedRuns { experiment { id } addedRuns knownRuns unconfirmedRuns warnings } }";
/** An older server would pass over the settings that it does not know, and store a file that was only to be tried. */
const KNOWS_READINGS = '{ __type(name: "Reading") { name } }';

export function remoteClient(address: string, token?: string, stopping?: AbortSignal): Client {
  const connection = new Connection(address, token, stopping);

  const post = <Answer>(query: string, variables?: object, timeoutMs?: number): Promise<Answer> =>
    connection.retrying(async () => {
      const response = await connection.send("/graphql", {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ query, variables }),
        signal: timeoutMs ? AbortSignal.timeout(timeoutMs) : null,
      });
      return readAnswer<Answer>(response);
    });

  async function upload<Answer>(
    path: string,
    query: URLSearchParams,
    report: (step: ProgressStep) => void,
  ): Promise<Answer> {
    const size = await sizeOf(path);
    if (!(await client.call(KNOWS_READINGS)))
      throw new ArpError("STARTUP_FAILED", `The server lacks what this command needs. ${SAME_VERSION}`);
    return connection.retrying(async () => {
      const response = await connection.send(`/imports?${query}`, {
        method: "POST",
        headers: { Accept: NDJSON, "Content-Length": String(size) },
        body: createReadStream(path),
        duplex: "half",
      });
      if (!response.body || !response.headers.get("Content-Type")?.includes(NDJSON))
        return readAnswer(response);
      for await (const line of createInterface({ input: Readable.from(response.body) })) {
        const news = JSON.parse(line) as ProgressStep | Response;
        if (!("step" in news)) return news.errors ? fieldOf(news) : (news as Answer);
        report(news);
      }
      throw new Error("its answer broke off");
    });
  }

  const client: Client = {
    url: connection.url,
    call: (query, variables) => post(query, variables, REQUEST_TIMEOUT_MS),
    // The server gets tours only, and evaluates them again itself.
    async record(request, told) {
      const { values } = await client.call<{ values: number[] }>(EVALUATE, request);
      if (values.every((value, index) => agrees(value, told[index]))) return;
      throw new ArpError("STARTUP_FAILED", `The server's values differ from ours. ${SAME_VERSION}`);
    },
    async listExperiments() {
      const newestFirst = [];
      for await (const one of allNodes<ListedExperiment>(client, EXPERIMENTS, {})) newestFirst.push(one);
      return newestFirst.reverse();
    },
    download: (steps, query) =>
      connection.retrying(async () => {
        const response = await connection.send(
          `/exports/${steps.map(encodeURIComponent).join("/")}?${query ?? ""}`,
        );
        const [, name] = /filename="?([^";]+)/.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
        if (!response.ok || !response.body || !name) return readAnswer(response);
        const { body } = response;
        async function* content(): AsyncGenerator<Uint8Array> {
          try {
            yield* body;
          } catch (error) {
            throw connection.explain(error);
          }
        }
        // The server does not choose the folder.
        return {
          fileName: basename(name),
          content: content(),
          omission: response.headers.get(OMISSION_HEADER),
        };
      }),
    importFile: (path, settings, report) => upload(path, importQuery(settings, false), report),
    previewFile: async (path, settings, report) =>
      (await upload<{ reading: Reading }>(path, importQuery(settings, true), report)).reading,
    async importPublished() {
      const report = await post<ImportReport & { experiment: { id: string } }>(IMPORT_PUBLISHED);
      return { ...report, experimentId: Number(report.experiment.id) };
    },
    fetchCatalog: () => post("mutation { fetchCatalog { __typename } }"),
    ensureWorker: async () => {},
    close: async () => {},
    release: async () => {},
  };
  return client;
}

async function sizeOf(path: string): Promise<number> {
  const found = await stat(path).catch((error: unknown) => messageOf(error).split(",")[0]);
  if (typeof found !== "string" && found.isFile()) return found.size;
  throw new ArpError(
    "INVALID_FILE",
    `Cannot read ${path}: ${typeof found === "string" ? found : "it is not a file"}.`,
  );
}

function importQuery(settings: ImportSettings, dryRun: boolean): URLSearchParams {
  const { source, objective, instance, algorithm, informed, seed, budget, sheets, columns } = settings;
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries({
    source,
    objective,
    instance,
    algorithm,
    informed,
    seed,
    budget,
    dryRun,
  }))
    if (value != null) query.set(name, String(value));
  for (const sheet of sheets ?? []) query.append("sheet", sheet);
  for (const { meaning, title } of columns ?? []) query.append("column", `${meaning}=${title}`);
  return query;
}
