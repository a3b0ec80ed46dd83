// The main module of the threads that read users' files, which would otherwise hold up the API.
import type { Actor } from "../access/actor.ts";
import { createDatabase, type Database } from "../database/client.ts";
import { createPool } from "../database/connection.ts";
import type { Step } from "../downloads/transfers.ts";
import { openText } from "../files/open-text.ts";
import { answerCalls, type CallHooks } from "../threads/protocol.ts";
import { storeUpload, type UploadSettings } from "../uploads/service.ts";
import { importFile, importPublished, type ImportSettings } from "./import-file.ts";

const CONNECTIONS = 2;

function withDatabase<Input, Result>(
  work: (db: Database, input: Input, report: (step: Step) => void) => Promise<Result>,
): (input: Input & { databaseUrl: string }, hooks: CallHooks<Step>) => Promise<Result> {
  return async (input, { report }) => {
    const db = createDatabase(createPool(input.databaseUrl, CONNECTIONS));
    try {
      return await work(db, input, report);
    } finally {
      await db.$disconnect();
    }
  };
}

const handlers = {
  upload: withDatabase((db, input: UploadSettings & { path: string }, report) => {
    const text = openText(input.path, {
      onProgress: (done, total) => report({ step: "Reading", progress: done / total }),
    });
    return storeUpload(db, text, input);
  }),
  runs: withDatabase((db, input: { actor: Actor; path: string; settings: ImportSettings }, report) =>
    importFile(db, input.actor, input.path, input.settings, report),
  ),
  published: withDatabase((db, input: { actor: Actor }, report) => importPublished(db, input.actor, report)),
};

export type ImportHandlers = typeof handlers;

answerCalls(handlers);
