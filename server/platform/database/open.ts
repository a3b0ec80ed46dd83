import { runMigrations } from "graphile-worker";
import type pg from "pg";
import { ArpError } from "../../../shared/errors.ts";
import { describeError } from "../error-text.ts";
import { createDatabase, type Database } from "./client.ts";
import { connect, createPool, LOCKS } from "./connection.ts";
import { openEmbeddedPostgres, type PostgresHandle } from "./embedded/embedded.ts";
import { applyMigrations, readMigrations } from "./migrate.ts";
import { queueLogger } from "./queue-logger.ts";

const POOL_SIZE = 10;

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
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new ArpError(
      "STARTUP_FAILED",
      "DATABASE_URL must look like postgresql://USER:PASSWORD@HOST:5432/DATABASE.",
    );
  }
  return { url, release: async () => {} };
}

export async function connectOrExplain(url: string): Promise<pg.Client> {
  try {
    return await connect(url);
  } catch (error) {
    const place = URL.canParse(url) ? ` at ${new URL(url).host}` : "";
    throw new ArpError(
      "DATABASE_UNAVAILABLE",
      `Cannot reach the database${place}: ${describeError(error)}. Check DATABASE_URL and that Postgres is running.`,
    );
  }
}

/** Connects. Anyone sets up an empty database, but only a server upgrades one, since an older server may be using it. */
export async function openDatabase(dataDir: string, role?: "server"): Promise<DatabaseHandle> {
  const { url, release } = await findPostgres(dataDir, role);
  const pool = createPool(url, POOL_SIZE);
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
    await applyMigrations(client, readMigrations(), mayUpgrade);
    await client.query("COMMIT");
    await runMigrations({ pgPool, logger: queueLogger });
  } catch (error) {
    if (error instanceof ArpError) throw error;
    const remedy = "Give arplab a database of its own, in which its user may create tables and schemas.";
    throw new ArpError("STARTUP_FAILED", `Cannot set up the database: ${describeError(error)}. ${remedy}`);
  } finally {
    await client.end();
  }
}
