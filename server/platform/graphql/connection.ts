import { ArgsType, Int, ObjectType, type ClassType } from "type-graphql";
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type PageRequest } from "../database/paging.ts";
import { Optional, Required } from "./decorators.ts";

@ArgsType()
export class PageArgs implements PageRequest {
  @Optional(() => Int, `How many to return: ${DEFAULT_PAGE_SIZE} unless given, and at most ${MAX_PAGE_SIZE}.`)
  first?: number | null;

  @Optional(() => String, "The `endCursor` of the page before.")
  after?: string | null;
}

@ObjectType({ description: "Where a page ends." })
class PageInfo {
  @Required(() => Boolean, "Whether more follow.")
  hasNextPage!: boolean;

  @Optional(
    () => String,
    "Give it as `after`, with the same filter and order, for the next page. Null on an empty page.",
  )
  endCursor!: string | null;
}

export function connectionType(name: string, node: () => ClassType): ClassType {
  @ObjectType(`${name}Connection`, { description: `A page of ${name} objects.` })
  class Connection {
    @Required(() => [node()], "Those on this page.")
    nodes!: unknown[];

    @Required(() => PageInfo, "Where this page ends.")
    pageInfo!: PageInfo;

    @Required(() => Int, "How many there are on all pages together.")
    totalCount!: number;
  }
  return Connection;
}
