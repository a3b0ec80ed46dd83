import { ArpError } from "../../shared/errors.ts";
import type { Member, Role } from "./database/generated/client.ts";

/** Whom a request acts for. No member means full rights: an installation that needs no token, or the CLI. */
export interface Actor {
  readonly member: Member | null;
}

export const OPERATOR: Actor = { member: null };

const RANK: Record<Role, number> = { VIEWER: 0, MEMBER: 1, ADMIN: 2 };

export function roleOf({ member }: Actor): Role {
  return member?.role ?? "ADMIN";
}

export function ownerIdOf({ member }: Actor): number | null {
  return member?.id ?? null;
}

export function requireRole(actor: Actor, role: Role): void {
  if (RANK[roleOf(actor)] >= RANK[role]) return;
  const [needed, held] = [role, roleOf(actor)].map((name) => name.toLowerCase());
  throw new ArpError("FORBIDDEN", `This needs the role ${needed}, and yours is ${held}. Ask an admin.`);
}

export function mayManage(actor: Actor, ownerId: number | null): boolean {
  return roleOf(actor) === "ADMIN" || (roleOf(actor) === "MEMBER" && ownerId === ownerIdOf(actor));
}

export function requireOwner(actor: Actor, ownerId: number | null, kind: string): void {
  if (!mayManage(actor, ownerId))
    throw new ArpError("FORBIDDEN", `Only its owner or an admin may change this ${kind}.`);
}
