import { ArgsType, ID } from "type-graphql";
import { Optional, Required } from "./decorators.ts";

@ArgsType()
export class WatchArgs {
  @Required(() => ID, "What to watch.")
  id!: string;

  @Optional(() => Boolean, "Go on after it has ended, to hear of a retry or a new name.", {
    defaultValue: false,
  })
  keepOpen?: boolean | null;
}
