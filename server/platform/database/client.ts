import { createHash } from "node:crypto";
import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { PrismaClient, type Prisma } from "./generated/client.ts";

export { Prisma } from "./generated/client.ts";

export type Database = PrismaClient;
/** The database, or a transaction on it. */
export type Queries = Prisma.TransactionClient;

const MINUTE_MS = 60_000;

const pools = new WeakMap<object, pg.Pool>();

export function createDatabase(pool: pg.Pool): Database {
  const db = new PrismaClient({
    adapter: new PrismaPg(pool, { disposeExternalPool: true }),
    errorFormat: "minimal",
    // Prisma's default of five seconds is too short for an import.
    transactionOptions: { maxWait: MINUTE_MS, timeout: 60 * MINUTE_MS },
  });
  pools.set(db, pool);
  return db;
}

/**
 * SQL straight to the driver, for the statements that every run or request makes: through Prisma they cost several
 * times the processor time. `prepared` also saves the planning, so it is for statements whose best plan never varies.
 */
export async function driverQuery<Row extends object>(
  db: Database | pg.Pool,
  { text, values }: Prisma.Sql,
  mode?: "prepared",
): Promise<Row[]> {
  const name = mode && createHash("sha1").update(text).digest("hex");
  return (await (pools.get(db) ?? (db as pg.Pool)).query<Row>({ name, text, values })).rows;
}

/** Waits for an advisory lock, which the transaction then holds to its end. */
export async function lock(transaction: Queries, key: number): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(${key})`;
}

/** Prisma's type for JSON input rejects interfaces and readonly arrays, although they serialise alike. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

/** Prisma passes % and _ on to LIKE, and names such as 30_42 hold the second. */
export function containsText(
  text: string | null | undefined,
): { contains: string; mode: "insensitive" } | undefined {
  return text ? { contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } : undefined;
}
