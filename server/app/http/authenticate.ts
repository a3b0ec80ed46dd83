import type { RequestHandler } from "express";
import { presentedToken, type Authenticator } from "../../features/access/authenticator.ts";

/** Comes before the body is read, so that a stranger cannot make the server parse or store one. */
export function authenticate(authenticator: Authenticator): RequestHandler {
  return async (request, response, next) => {
    response.locals.actor = await authenticator.authenticate(request, presentedToken(request));
    next();
  };
}
