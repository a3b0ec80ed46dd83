import type { RequestHandler, Response } from "express";
import type { Actor } from "../access/actor.ts";
import { presentedToken, type Gate } from "../access/gate.ts";

/** Comes before the body is read, so that a stranger cannot make the server parse or store one. */
export function admit(gate: Gate): RequestHandler {
  return async (request, response, next) => {
    response.locals.actor = await gate.admit(request, presentedToken(request));
    next();
  };
}

export function actorOf(response: Response): Actor {
  return response.locals.actor as Actor;
}
