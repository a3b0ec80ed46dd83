import { GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import { Required } from "../../platform/graphql/decorators.ts";

@ObjectType({ description: "A process that executes runs: a server's own, or an `arplab worker`." })
export class Worker {
  @Required(() => ID, "New at every start.")
  id!: string;

  @Required(() => String, "The name of its machine.")
  host!: string;

  @Required(() => Int, "How many runs it can do at once.")
  threads!: number;

  @Required(() => Int, "How many it is doing.")
  running!: number;

  @Required(() => String, "Its version of arplab.")
  programVersion!: string;

  @Required(() => GraphQLISODateTime, "When it started.")
  startedAt!: Date;
}
