import express, { Router, type CookieOptions, type Request } from "express";
import { ArpError } from "../../../shared/errors.ts";
import { presentedToken, SESSION_COOKIE, type Authenticator } from "./authenticator.ts";

const SESSION_MS = 30 * 24 * 3_600_000;

function cookieOptions(request: Request): CookieOptions {
  return {
    httpOnly: true,
    sameSite: "strict",
    secure: request.headers.origin?.startsWith("https:") ?? false,
  };
}

/** The dashboard's sign-in. The cookie holds the token itself, so revoking the token ends the session. */
export function sessionRoutes(authenticator: Authenticator): Router {
  return Router()
    .get("/", async (request, response) => {
      // An answer and not a 401, so that a visitor who has yet to sign in sees no error.
      const actor = await authenticator
        .authenticate(request, presentedToken(request))
        .catch((error: unknown) => {
          if (error instanceof ArpError && error.code !== "FORBIDDEN") return null;
          throw error;
        });
      if (!actor) response.clearCookie(SESSION_COOKIE, cookieOptions(request));
      response.set("Cache-Control", "no-store").json({ admitted: actor !== null });
    })
    .post("/", express.json({ limit: "1kb" }), async (request, response) => {
      const { token } = (request.body ?? {}) as { token?: unknown };
      if (typeof token !== "string")
        throw new ArpError("BAD_USER_INPUT", 'Send JSON like {"token": "arp_…"}.', "token");
      const { member } = await authenticator.authenticate(request, token.trim());
      if (member)
        response.cookie(SESSION_COOKIE, token.trim(), { ...cookieOptions(request), maxAge: SESSION_MS });
      response.status(204).end();
    })
    .delete("/", (request, response) => {
      response.clearCookie(SESSION_COOKIE, cookieOptions(request)).status(204).end();
    });
}
