// What other people put in DATABASE_URL, and how they set up their Postgres.
import { afterAll, beforeAll, describe, test } from "vitest";
import { connect } from "../../../../server/platform/database/connection.ts";
import { applyMigrations, readMigrations } from "../../../../server/platform/database/migrate.ts";
import { connectOrExplain } from "../../../../server/platform/database/open.ts";
import { readDatabaseUrl } from "../../../../server/platform/database/database-url.ts";
import { runCli } from "../../../support/cli.ts";
import { sql, startServer } from "../../../support/service.ts";
import { startTeamPostgres } from "../../../support/team-postgres.ts";

let postgres;
beforeAll(async () => void (postgres = await startTeamPostgres()));
afterAll(() => postgres.release());

const members = (url) => runCli(["member", "list"], { env: { DATABASE_URL: url } });
const CONNECTED = { code: 0, stderr: "There is no member yet.\n" };
const SCHEMAS = "SELECT DISTINCT schemaname FROM pg_tables WHERE tableowner <> 'arplab' ORDER BY 1";
const schemasOf = async ({ asAdmin }) => (await asAdmin(SCHEMAS)).map(({ schemaname }) => schemaname);

describe.concurrent("a team's Postgres", () => {
  test("the URL's options apply, but no setting shifts a time, rounds a value or moves a table", async ({
    expect,
  }) => {
    const user = await postgres.addUser("berlin");
    await user.asAdmin(`CREATE SCHEMA berlin AUTHORIZATION berlin; ALTER ROLE berlin SET TimeZone = 'Europe/Berlin';
      ALTER ROLE berlin SET DateStyle = German; ALTER ROLE berlin SET extra_float_digits = -5`);
    const databaseUrl = `${user.url}?options=-c%20statement_timeout%3D77s`;
    const env = { GRAPHILE_WORKER_SCHEMA: "elsewhere", ARPLAB_DATA_SOURCE: "none" };
    const server = await startServer({ databaseUrl, env });
    const before = Date.now();
    const id = await server.start({ budget: 5 });
    const [run] = await server.finished(id, "finishedAt bestValue improvements { value }");
    const { createdAt } = (await server.gql(`{ experiment(id: ${id}) { createdAt } }`)).experiment;
    const [{ stored }] = await user.asAdmin('SELECT "createdAt" AS stored FROM "Experiment"');
    for (const time of [createdAt, run.finishedAt, stored]) {
      expect(new Date(time).getTime()).toBeGreaterThanOrEqual(before - 1);
      expect(new Date(time).getTime()).toBeLessThanOrEqual(Date.now() + 1);
    }
    expect(run.bestValue).toBe(run.improvements.at(-1).value);
    expect(await schemasOf(user)).toEqual(["graphile_worker", "public"]);
    expect(await sql(databaseUrl, "SHOW statement_timeout")).toEqual([{ statement_timeout: "77s" }]);
    await server.stop();
  });

  test("tables that 0.1.0 put in the user's own schema move to public with their rows", async ({
    expect,
  }) => {
    const user = await postgres.addUser("own");
    const client = await connect(user.url);
    await client.query("CREATE SCHEMA own; RESET search_path");
    await applyMigrations(client, readMigrations().slice(0, 3));
    await client.query(`INSERT INTO own."Member" (name, role) VALUES ('ada', 'ADMIN')`);
    await client.end();
    await (
      await startServer({ databaseUrl: user.url, workers: 0, env: { ARPLAB_DATA_SOURCE: "none" } })
    ).stop();
    expect(await user.asAdmin('SELECT name FROM public."Member"')).toEqual([{ name: "ada" }]);
    expect(await schemasOf(user)).toEqual(["graphile_worker", "public"]);
  });

  test("?schema= is refused unless the data is in public already, and the stated rights are enough", async ({
    expect,
  }) => {
    const user = await postgres.addUser("guest");
    await user.asAdmin(`ALTER DATABASE guest OWNER TO arplab; REVOKE ALL ON DATABASE guest FROM PUBLIC;
      REVOKE ALL ON SCHEMA public FROM PUBLIC; GRANT CONNECT, CREATE ON DATABASE guest TO guest`);
    expect(await members(`${user.url}?schema=lab`)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(
        /^error: DATABASE_URL asks for the schema "lab".*Remove the parameter.*\n$/,
      ),
    });
    expect((await members(user.url)).stderr).toMatch(/^error: .*CREATE on the schema public/);
    expect(await schemasOf(user)).toEqual([]);
    await user.asAdmin("GRANT USAGE, CREATE ON SCHEMA public TO guest");
    expect(await members(`${user.url}?schema=public`)).toMatchObject(CONNECTED);
    expect(await members(`${user.url}?schema=lab`)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("Remove the parameter"),
    });
  });

  test("sslmode=require still verifies, with one line whose remedies work", async ({ expect }) => {
    const { url } = await postgres.addUser("secure");
    const named = url.replace("127.0.0.1", "localhost");
    expect(await members(`${named}?sslmode=require`)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: .*self.signed.*sslrootcert=FILE.*sslmode=no-verify.*\n$/),
    });
    expect(await members(`${named}?sslmode=require&sslrootcert=${postgres.cert}`)).toMatchObject(CONNECTED);

    const isEncrypted = async (given) => {
      const client = await connectOrExplain(readDatabaseUrl(given));
      const { rows } = await client.query("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()");
      await client.end();
      return rows[0].ssl;
    };
    for (const given of [
      `${named}?sslmode=verify-full&sslrootcert=${postgres.cert}`,
      `${url}?sslmode=no-verify`,
      `${url}?uselibpqcompat=true&sslmode=require`,
      `${url}?uselibpqcompat=true&sslmode=verify-ca&sslrootcert=${postgres.cert}`,
    ])
      expect(await isEncrypted(given), given).toBe(true);
    for (const parameters of ["sslmode=prefer", "sslmode=verify-ca", "sslmode=no-verify&sslrootcert=system"])
      await expect(isEncrypted(`${named}?${parameters}`)).rejects.toThrow(/self.signed/);
    await expect(isEncrypted(`${url}?sslmode=require&sslrootcert=${postgres.cert}`)).rejects.toThrow(
      /altnames.*uselibpqcompat=true&sslmode=verify-ca/,
    );
  });
});
