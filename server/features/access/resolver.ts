import { Arg, Ctx, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { ownerIdOf, requireRole, roleOf } from "../../platform/actor.ts";
import type { Member as MemberRow, Role as RoleName } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { requireFound, toRowId } from "../../platform/validation.ts";
import {
  addMember,
  findMember,
  issueToken,
  removeMember,
  revokeToken,
  setRole,
  setStorageLimit,
  tokensOf,
} from "./store.ts";
import { IssuedToken, Member, Role, Session, Token } from "./types.ts";

const NAME = { description: "The member's name." };
const ROLE = { description: "What they may do." };

@Resolver()
export class AccessResolver {
  @Query(() => Session, { description: "Whom this request acts for." })
  session(@Ctx() { actor }: Context): Session {
    return { member: actor.member, role: roleOf(actor) };
  }

  @Query(() => [Member], { description: "The team, by name." })
  members(@Ctx() { db }: Context): Promise<Member[]> {
    return db.member.findMany({ orderBy: { name: "asc" } });
  }

  @Mutation(() => IssuedToken, {
    description:
      "Adds a member with a first token. The first must be an admin, and from then on every request needs a token.",
  })
  addMember(
    @Arg("name", () => String, NAME) name: string,
    @Arg("role", () => Role, ROLE) role: RoleName,
    @Ctx() { db, actor }: Context,
  ): Promise<IssuedToken> {
    requireRole(actor, "ADMIN");
    return addMember(db, name, role);
  }

  @Mutation(() => Member, { description: "Changes a member's role. For admins." })
  setMemberRole(
    @Arg("name", () => String, NAME) name: string,
    @Arg("role", () => Role, ROLE) role: RoleName,
    @Ctx() { db, actor }: Context,
  ): Promise<Member> {
    requireRole(actor, "ADMIN");
    return setRole(db, name, role);
  }

  @Mutation(() => Member, { description: "Limits what a member may store. Nothing is deleted. For admins." })
  setStorageLimit(
    @Arg("name", () => String, NAME) name: string,
    @Arg("megabytes", () => Int, { nullable: true, description: "Millions of bytes. Null for no limit." })
    megabytes: number | null | undefined,
    @Ctx() { db, actor }: Context,
  ): Promise<Member> {
    requireRole(actor, "ADMIN");
    return setStorageLimit(db, name, megabytes ?? null);
  }

  @Mutation(() => String, {
    description: "Removes a member and their tokens, and returns the name. What they made stays. For admins.",
  })
  async removeMember(
    @Arg("name", () => String, NAME) name: string,
    @Ctx() { db, actor }: Context,
  ): Promise<string> {
    requireRole(actor, "ADMIN");
    return (await removeMember(db, name)).name;
  }

  @Mutation(() => IssuedToken, {
    description: "Issues another token: to oneself or, as an admin, to anyone.",
  })
  async createToken(
    @Arg("member", () => String, NAME) name: string,
    @Arg("label", () => String, { description: "What it is for." }) label: string,
    @Ctx() { db, actor }: Context,
  ): Promise<IssuedToken> {
    const member = await findMember(db, name);
    if (member.id !== ownerIdOf(actor)) requireRole(actor, "ADMIN");
    return issueToken(db, member, label);
  }

  @Mutation(() => ID, { description: "Revokes a token, ends its subscriptions and returns its id." })
  async revokeToken(
    @Arg("id", () => ID, { description: "The token's id." }) id: string,
    @Ctx() { db, actor }: Context,
  ): Promise<string> {
    const token = requireFound(await db.token.findUnique({ where: { id: toRowId(id) } }), "token", id);
    if (token.memberId !== ownerIdOf(actor)) requireRole(actor, "ADMIN");
    await revokeToken(db, token.id);
    return id;
  }
}

@Resolver(() => Member)
export class MemberResolver {
  @FieldResolver(() => [Token], {
    nullable: true,
    description: "Null unless they are one's own, or one is an admin.",
  })
  async tokens(@Root() { id }: MemberRow, @Ctx() { db, actor }: Context): Promise<Token[] | null> {
    return roleOf(actor) === "ADMIN" || ownerIdOf(actor) === id ? tokensOf(db, id) : null;
  }
}
