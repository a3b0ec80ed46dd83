import { Float, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

@ObjectType({
  description: "This server's copies of the benchmark authors' files, which it fetches only on request.",
})
export class Downloads {
  @Optional(() => String, "The host that they come from. Null if they are read from a local folder.")
  host!: string | null;

  @Required(() => Boolean, "Whether the GTOC 11 catalogue is downloaded. Benchmark instances need it.")
  catalogReady!: boolean;

  @Required(() => Int, "The size of the catalogue's download, bytes.")
  catalogBytes!: number;

  @Optional(() => String, "What is being done now, in words.")
  step?: string;

  @Optional(() => Float, "How far that is, from 0 to 1.")
  progress?: number;
}
