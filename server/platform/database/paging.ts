import { ArpError } from "../../../shared/errors.ts";
import { checkInteger } from "../../../shared/limits.ts";

export const MAX_PAGE_SIZE = 500;
export const DEFAULT_PAGE_SIZE = 100;

export interface PageRequest {
  readonly first?: number | null;
  readonly after?: string | null;
}

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
  readonly totalCount: Promise<number>;
}

export function pageSize({ first }: PageRequest): number {
  checkInteger("first", first ?? DEFAULT_PAGE_SIZE, 0, MAX_PAGE_SIZE);
  return first ?? DEFAULT_PAGE_SIZE;
}

/** `rows` holds one more than `size` if another page follows. `count` runs only if the total is asked for. */
export function toPage<Node>(
  rows: readonly Node[],
  size: number,
  cursorOf: (last: Node) => unknown,
  count: () => Promise<number>,
): Page<Node> {
  const nodes = rows.slice(0, size);
  const last = nodes.at(-1);
  const endCursor = last ? Buffer.from(JSON.stringify(cursorOf(last))).toString("base64url") : null;
  return {
    nodes,
    pageInfo: { hasNextPage: rows.length > size, endCursor },
    get totalCount(): Promise<number> {
      return count();
    },
  };
}

export function readCursor<Cursor>(
  { after }: PageRequest,
  isCursor: (value: unknown) => value is Cursor,
): Cursor | null {
  if (after == null) return null;
  try {
    const value: unknown = JSON.parse(Buffer.from(after, "base64url").toString());
    if (isCursor(value)) return value;
  } catch {
    // Refused below, like any other cursor that is not ours.
  }
  throw new ArpError(
    "BAD_USER_INPUT",
    "This cursor does not belong to this list. Use an endCursor that the same query returned.",
    "after",
  );
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31;
}

/** For lists that hardly change, where a place in the list will do as a cursor. */
export async function offsetPage<Node>(
  args: PageRequest,
  load: (skip: number, take: number) => Promise<readonly Node[]>,
  count: () => Promise<number>,
): Promise<Page<Node>> {
  const size = pageSize(args);
  const skip = readCursor(args, isCount) ?? 0;
  const rows = await load(skip, size + 1);
  return toPage(rows, size, () => skip + Math.min(size, rows.length), count);
}
