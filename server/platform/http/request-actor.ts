import type { Response } from "express";
import type { Actor } from "../actor.ts";

/** Set by the middleware that authenticates a request. */
export function actorOf(response: Response): Actor {
  return response.locals.actor as Actor;
}
