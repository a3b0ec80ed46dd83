import { Argument, Command, Option } from "commander";
import { formatCount, MAX_SEED, MAX_STORAGE_LIMIT_MB } from "../../../../shared/limits.ts";
import type { Database } from "../../../platform/database/client.ts";
import type { Role } from "../../../platform/database/generated/enums.ts";
import { checkDataExists, checkDataIntended } from "../data-dir.ts";
import { dataDirOption, wholeNumber } from "../options.ts";
import { withDatabase } from "../shutdown.ts";

type Members = typeof import("../../../features/access/store.ts");
type Options = { dataDir: string };

const ROLES = ["viewer", "member", "admin"];

async function withMembers(
  { dataDir }: Options,
  work: (members: Members, db: Database) => Promise<void>,
  checkFolder = checkDataExists,
): Promise<void> {
  checkFolder(dataDir);
  const members = await import("../../../features/access/store.ts");
  await withDatabase(dataDir, (db) => work(members, db));
}

/** The secret alone goes to stdout, for scripts. */
function printToken({ member, token, secret }: Awaited<ReturnType<Members["issueToken"]>>): void {
  console.error(`Token ${token.id} of ${member.name} (${member.role.toLowerCase()}). It is shown only once:`);
  console.log(secret);
}

export const memberCommand = new Command("member").description(
  "manage the team; once it has a member, every request needs a token",
);
export const tokenCommand = new Command("token").description("issue and revoke members' tokens");

function subcommand(parent: Command, usage: string, description: string): Command {
  return parent.command(usage).description(description).addOption(dataDirOption());
}

subcommand(memberCommand, "add <name>", "add a member and print their first token")
  .addOption(
    new Option("--role <role>", "what they may do (default: admin for the first, else member)").choices(
      ROLES,
    ),
  )
  .action((name: string, options: Options & { role?: string }) =>
    withMembers(
      options,
      async ({ addMember }, db) => {
        const role = options.role ?? ((await db.member.count()) === 0 ? "admin" : "member");
        printToken(await addMember(db, name, role.toUpperCase() as Role));
      },
      checkDataIntended,
    ),
  );

subcommand(memberCommand, "list", "list the members and their tokens").action((options: Options) => {
  checkDataExists(options.dataDir);
  return withDatabase(options.dataDir, async (db) => {
    const members = await db.member.findMany({
      orderBy: { name: "asc" },
      include: { tokens: { orderBy: { id: "asc" } } },
    });
    if (members.length === 0) console.error("There is no member yet.");
    for (const { name, role, tokens } of members) {
      console.log(`${name} (${role.toLowerCase()})`);
      for (const { id, label, createdAt } of tokens)
        console.log(`  token ${id}  ${createdAt.toISOString().slice(0, 10)}  ${label}`);
    }
  });
});

subcommand(memberCommand, "role <name>", "change a member's role")
  .addArgument(new Argument("<role>", "what they may do").choices(ROLES))
  .action((name: string, role: string, options: Options) =>
    withMembers(options, async ({ setRole }, db) => {
      await setRole(db, name, role.toUpperCase() as Role);
      console.log(`${name} now has the role ${role}.`);
    }),
  );

subcommand(memberCommand, "limit <name>", "limit what a member may store")
  .argument("<megabytes>", "millions of bytes, or none", (text: string) =>
    text === "none" ? text : wholeNumber(0, MAX_STORAGE_LIMIT_MB)(text),
  )
  .action((name: string, limit: number | "none", options: Options) =>
    withMembers(options, async ({ setStorageLimit }, db) => {
      await setStorageLimit(db, name, limit === "none" ? null : limit);
      console.log(limit === "none" ? `${name} has no limit.` : `${name} may store ${formatCount(limit)} MB.`);
    }),
  );

subcommand(memberCommand, "remove <name>", "remove a member and their tokens; what they made stays").action(
  (name: string, options: Options) =>
    withMembers(options, async ({ removeMember }, db) => {
      await removeMember(db, name);
      console.log(`Removed ${name}.`);
    }),
);

subcommand(tokenCommand, "create <member>", "print a new token for a member")
  .option("--label <text>", "what it is for", "command line")
  .action((name: string, options: Options & { label: string }) =>
    withMembers(options, async ({ findMember, issueToken }, db) =>
      printToken(await issueToken(db, await findMember(db, name), options.label)),
    ),
  );

subcommand(tokenCommand, "revoke", "revoke a token and end its subscriptions")
  .argument("<id>", "as `arplab member list` shows it", wholeNumber(1, MAX_SEED))
  .action((id: number, options: Options) =>
    withMembers(options, async ({ revokeToken }, db) => {
      await revokeToken(db, id);
      console.log(`Revoked token ${id}.`);
    }),
  );
