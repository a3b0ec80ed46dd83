// A client whose reply was lost cannot know whether its work was queued. With a request id it can simply ask again.
import { createHash } from "node:crypto";
import { ArpError } from "../../../shared/errors.ts";
import { ownerIdOf } from "../../platform/actor.ts";
import type { Database, Queries } from "../../platform/database/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { cleanName } from "../../platform/validation.ts";
import { checkStorage } from "../access/storage-store.ts";

const KEPT_DAYS = 30;

export const REQUEST_ID = {
  nullable: true,
  description: `Any text of your own, such as a UUID. For ${KEPT_DAYS} days, a retry with the same id gets what the first request made.`,
};

export interface WorkRequest {
  readonly requestId: string | null | undefined;
  /** The mutation's name and its other arguments. */
  readonly content: readonly unknown[];
  readonly makes: "experimentId" | "designId" | "reportId";
}

/** Stands in for `db.$transaction`, and gives the id of what was made. */
export type Creating = (create: (tx: Queries) => Promise<{ id: number }>) => Promise<number>;

/** Does `work` unless this member has sent the request before. Either way it gives the id of what the request made. */
export async function createOnce(
  { db, actor }: Pick<Context, "db" | "actor">,
  { requestId, content, makes }: WorkRequest,
  work: (creating: Creating) => Promise<number>,
): Promise<number> {
  const withinLimit = async (tx: Queries, create: Parameters<Creating>[0]): Promise<number> => {
    const { id } = await create(tx);
    await checkStorage(tx, ownerIdOf(actor));
    return id;
  };
  if (requestId == null) return work((create) => db.$transaction((tx) => withinLimit(tx, create)));
  const key = `${ownerIdOf(actor) ?? 0} ${cleanName("requestId", requestId)}`;
  const digest = createHash("sha256").update(JSON.stringify(content, sortKeys)).digest("hex");

  async function earlier(queries: Queries): Promise<number | null> {
    const request = await queries.request.findUnique({ where: { key } });
    if (!request) return null;
    if (request.digest !== digest)
      throw new ArpError(
        "CONFLICT",
        "This requestId was used for another request. Give each its own.",
        "requestId",
      );
    if (request[makes] !== null) return request[makes];
    const message = "What this request made has been deleted. Give a new requestId to start it again.";
    throw new ArpError("NOT_FOUND", message, "requestId");
  }

  const creating: Creating = (create) =>
    db.$transaction(async (tx) => {
      // A twin that is under way holds the key, so this waits for its outcome.
      const { count } = await tx.request.createMany({ data: { key, digest }, skipDuplicates: true });
      const id = count === 0 ? await earlier(tx) : null;
      if (id !== null) return id;
      const made = await withinLimit(tx, create);
      await tx.request.update({ where: { key }, data: { [makes]: made } });
      return made;
    });
  return (await earlier(db)) ?? work(creating);
}

function sortKeys(_key: string, value: unknown): unknown {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export async function expireRequests(db: Database): Promise<void> {
  await db.request.deleteMany({
    where: { createdAt: { lt: new Date(Date.now() - KEPT_DAYS * 86_400_000) } },
  });
}
