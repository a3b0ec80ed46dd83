import { runMigrations } from "graphile-worker";
import type pg from "pg";
import { ArpError } from "../../../shared/errors.ts";
import { describeError } from "../error-text.ts";
import { createDatabase, type Database } from "./client.ts";
import { connect, createPool, isConnectionError, LOCKS } from "./connection.ts";
import { cannotConnect, readDatabaseUrl } from "./database-url.ts";
import { openEmbeddedPostgres, type PostgresHandle } from "./embedded/embedded.ts";
import { applyMigrations, readMigrations } from "./migrate.ts";
import { checkSchemaParameter, moveTablesToPublic } from "./public-schema.ts";
import { QUEUE_OPTIONS } from "./queue-options.ts";

/** With the queue's two, twenty workers and a server fit in the 97 connections that Postgres allows by default. */
const POOL_SIZE = { worker: 2, other: 8 };

export interface DatabaseHandle {
  readonly db: Database;
  readonly url: string;
  /** Waits for queries under way. */
  close(): Promise<void>;
  /** Does not wait: it only releases the embedded Postgres, for a process that is about to exit. */
  release(): Promise<void>;
}

/** The Postgres of DATABASE_URL, or else the embedded one in the data folder. */
export async function findPostgres(dataDir: string, role?: "server"): Promise<PostgresHandle> {
  const url = process.env.DATABASE_URL;
  if (!url) return openEmbeddedPostgres(dataDir, role);
  return { url: readDatabaseUrl(url), release: async () => {} };
}

export async function connectOrExplain(url: string): Promise<pg.Client> {
  const client = await connect(url).catch((error: unknown) => Promise.reject(cannotConnect(url, error)));
  await checkSchemaParameter(client, url).catch(async (error: unknown) => {
    await client.end();
    throw error;
  });
  return client;
}

/** Connects. Anyone sets up an empty database, but only a server upgrades one, since an older server may be using it. */
export async function openDatabase(dataDir: string, role?: "server" | "worker"): Promise<DatabaseHandle> {
  const { url, release } = await findPostgres(dataDir, role === "server" ? role : undefined);
  const pool = createPool(url, POOL_SIZE[role === "worker" ? role : "other"]);
  const db = createDatabase(pool);
  const close = async (): Promise<void> => {
    await db.$disconnect();
    if (!pool.ending) await pool.end();
    await release();
  };
  try {
    await migrate(url, pool, role === "server");
    return { db, url, close, release };
  } catch (error) {
    await close();
    throw error;
  }
}

async function migrate(url: string, pgPool: pg.Pool, mayUpgrade: boolean): Promise<void> {
  const client = await connectOrExplain(url);
  try {
    await client.query("SELECT pg_advisory_lock($1)", [LOCKS.migrations]);
    await client.query("BEGIN");
    await moveTablesToPublic(client);
    await applyMigrations(client, readMigrations(), mayUpgrade);
    await client.query("COMMIT");
    await runMigrations({ ...QUEUE_OPTIONS, pgPool });
  } catch (error) {
    if (error instanceof ArpError) throw error;
    if (isConnectionError(error)) throw cannotConnect(url, error);
    const remedy =
      "Give arplab a database of its own. Its user needs CREATE on the database, and USAGE and CREATE on the schema " +
      "public, as the database's owner has. If it is set up already, connect as the user who did that.";
    throw new ArpError("STARTUP_FAILED", `Cannot set up the database: ${describeError(error)}. ${remedy}`);
  } finally {
    await client.end();
  }
}
