import { createHash, randomBytes } from "node:crypto";
import { ArpError, quote } from "../../../shared/errors.ts";
import { checkInteger, MAX_STORAGE_LIMIT_MB } from "../../../shared/limits.ts";
import { batched, manyBy, oneBy } from "../../platform/database/batched.ts";
import { notify } from "../../platform/database/change-feed.ts";
import { lock, type Database, type Queries } from "../../platform/database/client.ts";
import { LOCKS } from "../../platform/database/connection.ts";
import type { Member, Role, Token } from "../../platform/database/generated/client.ts";
import { cleanName, requireFound } from "../../platform/validation.ts";

export interface IssuedToken {
  readonly member: Member;
  readonly token: Token;
  readonly secret: string;
}

/** A token has 256 random bits, so a fast hash with no salt is enough. */
export function hashToken(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

const memberById = batched<number, Member | null>(async (db, ids) =>
  oneBy(await db.member.findMany({ where: { id: { in: ids } } }), ({ id }) => id),
);

export async function loadOwner(
  db: Database,
  { ownerId }: { ownerId: number | null },
): Promise<Member | null> {
  return ownerId === null ? null : memberById(db, ownerId);
}

export const tokensOf = batched<number, Token[]>(async (db, ids) =>
  manyBy(
    await db.token.findMany({ where: { memberId: { in: ids } }, orderBy: { id: "asc" } }),
    (token) => token.memberId,
  ),
);

export async function findMember(db: Queries, name: string): Promise<Member> {
  return requireFound(await db.member.findUnique({ where: { name } }), "member", name, "name");
}

export async function issueToken(db: Queries, member: Member, label: string): Promise<IssuedToken> {
  const secret = `arp_${randomBytes(32).toString("base64url")}`;
  const data = { memberId: member.id, label: cleanName("label", label), sha256: hashToken(secret) };
  return { member, token: await db.token.create({ data }), secret };
}

export function addMember(db: Database, name: string, role: Role): Promise<IssuedToken> {
  return changeMembers(db, (tx) => createMember(tx, cleanName("name", name), role));
}

/** Null if there is a member already. */
export function addFirstAdmin(db: Database): Promise<IssuedToken | null> {
  return changeMembers(db, async (tx) =>
    (await tx.member.count()) > 0 ? null : createMember(tx, "admin", "ADMIN"),
  );
}

export function setRole(db: Database, name: string, role: Role): Promise<Member> {
  return changeMembers(db, async (tx) =>
    tx.member.update({ where: { id: (await findMember(tx, name)).id }, data: { role } }),
  );
}

/** It refuses what they would add, and deletes nothing. */
export function setStorageLimit(db: Database, name: string, storageLimitMb: number | null): Promise<Member> {
  if (storageLimitMb !== null) checkInteger("megabytes", storageLimitMb, 0, MAX_STORAGE_LIMIT_MB);
  return changeMembers(db, async (tx) =>
    tx.member.update({ where: { id: (await findMember(tx, name)).id }, data: { storageLimitMb } }),
  );
}

/** What they made stays, with no owner. */
export function removeMember(db: Database, name: string): Promise<Member> {
  return changeMembers(db, async (tx) =>
    tx.member.delete({ where: { id: (await findMember(tx, name)).id } }),
  );
}

export async function revokeToken(db: Database, id: number): Promise<void> {
  await changeMembers(db, async (tx) =>
    requireFound((await tx.token.deleteMany({ where: { id } })).count, "token", id),
  );
}

async function createMember(tx: Queries, name: string, role: Role): Promise<IssuedToken> {
  if (await tx.member.findUnique({ where: { name } })) {
    throw new ArpError("CONFLICT", `There is a member ${quote(name)} already. Choose another name.`, "name");
  }
  return issueToken(tx, await tx.member.create({ data: { name, role } }), "first token");
}

/** An admin must remain: with no member at all, the installation would silently be open again. */
function changeMembers<T>(db: Database, change: (tx: Queries) => Promise<T>): Promise<T> {
  return db.$transaction(async (tx) => {
    await lock(tx, LOCKS.members);
    const result = await change(tx);
    if ((await tx.member.count({ where: { role: "ADMIN" } })) === 0) {
      throw new ArpError(
        "CONFLICT",
        "That would leave nobody with the role admin. Add an admin first.",
        "role",
      );
    }
    await notify(tx, "access");
    return result;
  });
}
