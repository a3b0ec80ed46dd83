import type { Actor } from "../access/actor.ts";
import type { Lab } from "../lab.ts";

export interface Context extends Lab {
  readonly actor: Actor;
}
