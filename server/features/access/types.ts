import { GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import type { Role as RoleName } from "../../platform/database/generated/client.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";

export const Role = describedEnum<RoleName>("Role", "What a member may do.", {
  VIEWER: "Read, subscribe and export.",
  MEMBER: "Also start, upload and import, and change what they own.",
  ADMIN: "Also change what others own, and manage members.",
});

@ObjectType({ description: "Someone in the team." })
export class Member {
  @Required(() => String, "Unique.")
  name!: string;

  @Required(() => Role, "What they may do.")
  role!: RoleName;

  @Optional(() => Int, "What they may store, in millions of bytes. Null for no limit.")
  storageLimitMb!: number | null;

  @Required(() => GraphQLISODateTime, "When they were added.")
  createdAt!: Date;
}

@ObjectType({ description: "A member's credential. Only a hash of its secret is stored." })
export class Token {
  @Required(() => ID, "For revoking it.")
  id!: number;

  @Required(() => String, "What it is for.")
  label!: string;

  @Required(() => GraphQLISODateTime, "When it was issued.")
  createdAt!: Date;
}

@ObjectType({ description: "A new token with its secret, which is shown this once." })
export class IssuedToken {
  @Required(() => Member, "Whose it is.")
  member!: Member;

  @Required(() => Token, "The token as it will be listed.")
  token!: Token;

  @Required(() => String, "Send it as `Authorization: Bearer SECRET`.")
  secret!: string;
}

@ObjectType({ description: "Whom this request acts for." })
export class Session {
  @Optional(() => Member, "Null on an installation that needs no token.")
  member!: Member | null;

  @Required(() => Role, "ADMIN on an installation that needs no token.")
  role!: RoleName;
}
