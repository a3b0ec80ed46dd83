import { createDatabase, type Database } from "./client.ts";
import { createPool } from "./connection.ts";

const CONNECTIONS = 2;

/** For a task in a thread, which cannot share the server's connections. */
export async function withOwnDatabase<T>(url: string, work: (db: Database) => Promise<T>): Promise<T> {
  const db = createDatabase(createPool(url, CONNECTIONS));
  try {
    return await work(db);
  } finally {
    await db.$disconnect();
  }
}
