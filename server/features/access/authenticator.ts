import type { IncomingMessage } from "node:http";
import { parse as parseCookies } from "cookie";
import { ArpError } from "../../../shared/errors.ts";
import { OPERATOR, type Actor } from "../../platform/actor.ts";
import { batched, oneBy } from "../../platform/database/batched.ts";
import { driverQuery, Prisma } from "../../platform/database/client.ts";
import type { Member } from "../../platform/database/generated/client.ts";
import type { Services } from "../../platform/services.ts";
import { checkLocal, isLocal } from "./origin.ts";
import { hashToken } from "./store.ts";

export const SESSION_COOKIE = "arplab_session";
const MAX_FAILURES_PER_MINUTE = 20;
const MINUTE_MS = 60_000;

const memberByTokenHash = batched<string, Member | null>(async (db, hashes) => {
  const rows = await driverQuery<Member & { sha256: string }>(
    db,
    Prisma.sql`
    SELECT m.*, t.sha256 FROM "Token" t JOIN "Member" m ON m.id = t."memberId" WHERE t.sha256 = ANY(${hashes})`,
  );
  return oneBy(rows, (row) => row.sha256);
});

/** The token of an Authorization header, or else of the dashboard's cookie. */
export function presentedToken(
  request: IncomingMessage,
  authorization = request.headers.authorization,
): string | undefined {
  return (
    /^Bearer +(\S+)/i.exec(authorization ?? "")?.[1] ??
    parseCookies(request.headers.cookie ?? "")[SESSION_COOKIE]
  );
}

/** Decides whom a request acts for, for HTTP and WebSocket alike. */
export class Authenticator {
  private readonly services: Services;
  /** By address, within the current minute. */
  private readonly failures = new Map<string, number>();
  private minuteEndsAt = 0;

  constructor(services: Services) {
    this.services = services;
  }

  async authenticate(request: IncomingMessage, token: string | undefined): Promise<Actor> {
    const member = token ? await memberByTokenHash(this.services.db, hashToken(token)) : null;
    if (member) return { member };
    if (await this.isOpen()) {
      checkLocal(request);
      return OPERATOR;
    }
    if (!token) {
      throw new ArpError(
        "UNAUTHENTICATED",
        "This server needs a token. Sign in, or send `Authorization: Bearer TOKEN`.",
      );
    }
    // Only wrong tokens are slowed: behind a proxy a whole team shares one address, and must not be locked out.
    if (this.countFailure(request.socket.remoteAddress ?? "") > MAX_FAILURES_PER_MINUTE) {
      throw new ArpError(
        "LIMIT_EXCEEDED",
        "Too many wrong tokens came from this address. Wait a minute.",
        "token",
      );
    }
    throw new ArpError(
      "UNAUTHENTICATED",
      "This token is wrong or has been revoked. Ask an admin for a new one.",
      "token",
    );
  }

  /** For what needs no token: an open installation answers only at its own address. */
  async checkHost(request: IncomingMessage): Promise<void> {
    if (!isLocal(request) && (await this.isOpen())) checkLocal(request);
  }

  private async isOpen(): Promise<boolean> {
    return (
      !this.services.exposed &&
      (await driverQuery(this.services.db, Prisma.sql`SELECT FROM "Member" LIMIT 1`, "prepared")).length === 0
    );
  }

  private countFailure(address: string): number {
    if (Date.now() > this.minuteEndsAt) {
      this.failures.clear();
      this.minuteEndsAt = Date.now() + MINUTE_MS;
    }
    const count = (this.failures.get(address) ?? 0) + 1;
    this.failures.set(address, count);
    return count;
  }
}
