import type { Actor } from "../actor.ts";
import type { Services } from "../services.ts";

export interface Context extends Services {
  readonly actor: Actor;
}
