import DataLoader from "dataloader";
import type { Database } from "./client.ts";

/**
 * Turns a query for many keys into a function of one key, whose calls in one tick share the query. Nothing is cached,
 * so a subscription never sees old data and all requests can share the loader.
 */
export function batched<Key, Value>(
  loadMany: (db: Database, keys: Key[]) => Promise<(key: Key) => Value>,
): (db: Database, key: Key) => Promise<Value> {
  const loaders = new WeakMap<Database, DataLoader<Key, Value>>();
  return (db, key) => {
    const loader =
      loaders.get(db) ??
      new DataLoader<Key, Value>(async (keys) => keys.map(await loadMany(db, [...new Set(keys)])), {
        cache: false,
      });
    loaders.set(db, loader);
    return loader.load(key);
  };
}

/** As `batched`, for a field with arguments: calls with equal arguments share a query. */
export function batchedWith<Key, Args, Value>(
  loadMany: (db: Database, keys: Key[], args: Args) => Promise<(key: Key) => Value>,
): (db: Database, key: Key, args: Args) => Promise<Value> {
  const load = batched<{ key: Key; args: Args; group: string }, Promise<Value>>(async (db, calls) => {
    const groups = new Map<string, Promise<(key: Key) => Value>>();
    for (const [group, members] of groupBy(calls, (call) => call.group)) {
      groups.set(group, loadMany(db, [...new Set(members.map(({ key }) => key))], members[0].args));
    }
    return async ({ key, group }) => (await (groups.get(group) as Promise<(key: Key) => Value>))(key);
  });
  return async (db, key, args) => load(db, { key, args, group: JSON.stringify(args) ?? "" });
}

let bulkRead: Promise<unknown> = Promise.resolve();

/**
 * For keys with bulky rows. A few are read at a time, and all requests take turns on one connection, so that neither
 * the decoding nor the pool holds up anything else.
 */
export async function readInGroups<Key, Row>(
  keys: readonly Key[],
  groupSize: number,
  read: (group: Key[]) => Promise<Row[]>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (let start = 0; start < keys.length; start += groupSize) {
    const reading = bulkRead.then(() => read(keys.slice(start, start + groupSize)));
    bulkRead = reading.catch(() => {}).then(() => {});
    rows.push(...(await reading));
  }
  return rows;
}

export function groupBy<Row, Key>(rows: Iterable<Row>, keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return groups;
}

export function oneBy<Row, Key>(rows: Row[], keyOf: (row: Row) => Key): (key: Key) => Row | null {
  const byKey = new Map(rows.map((row) => [keyOf(row), row]));
  return (key) => byKey.get(key) ?? null;
}

export function manyBy<Row, Key>(rows: Row[], keyOf: (row: Row) => Key): (key: Key) => Row[] {
  const groups = groupBy(rows, keyOf);
  return (key) => groups.get(key) ?? [];
}
