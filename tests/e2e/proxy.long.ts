import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { card, dropFile, openPage, textOf } from "../support/browser.ts";
import { selfSigned } from "../support/certificate.ts";
import { runCli, scratchDir } from "../support/cli.ts";
import { asCsv, nearEarth } from "../support/near-earth.ts";
import { hasNginx, startNginx } from "../support/nginx.ts";
import { freePort } from "../support/oldest-postgres.ts";
import { startServer } from "../support/service.ts";

const FOUR_MB = asCsv(nearEarth(55_000));

/** A server with an admin, behind an nginx that has `siteOf(port, server)`. */
async function behindNginx(context, scheme, siteOf) {
  const port = await freePort();
  const url = `${scheme}://localhost:${port}`;
  const server = await startServer({ workers: 0, env: { ARPLAB_PUBLIC_URL: url } });
  const { addMember } = await server.gql('mutation { addMember(name: "admin", role: ADMIN) { secret } }');
  context.onTestFinished(await startNginx(siteOf(port, server)));
  return { url, token: addMember.secret, server, direct: server.as(addMember.secret) };
}

describe.skipIf(!hasNginx)("behind nginx, if Debian's is installed", () => {
  test("with the manual's configuration, pages are live, and uploads and the command line work", async (context) => {
    const folder = scratchDir();
    const { cert } = selfSigned(folder, "localhost");
    const { url, token, direct } = await behindNginx(context, "https", (port, server) =>
      readFileSync("docs/examples/nginx.conf", "utf8")
        .replace("listen 443", `listen 127.0.0.1:${port}`)
        .replaceAll("/etc/ssl/arplab", folder)
        .replace("http://127.0.0.1:4000", server.url),
    );
    const page = await openPage(context, { url }, "/", { token, ignoreHTTPSErrors: true });
    await textOf(page.getByRole("banner")).toContain("Live");
    await direct.start({ name: "Heard" });
    await textOf(card(page, "Running now")).toContain("Heard");

    await page.goto("/instances/new");
    await dropFile(page, FOUR_MB);
    await textOf(page.getByRole("main")).toContain("55,000");
    const listed = await runCli(["storage", "--url", url, "--token", token], {
      env: { NODE_EXTRA_CA_CERTS: cert },
    });
    expect(listed.stdout).toContain("(an upload), by admin");
  });

  test("with its defaults, the limit on uploads and the refused WebSocket are named", async (context) => {
    const { url, token, server } = await behindNginx(
      context,
      "http",
      (port, { url }) => `server { listen 127.0.0.1:${port}; location / { proxy_pass ${url}; } }`,
    );
    const provoked = /WebSocket connection|status of (413|502)|ERR_CONNECTION_RESET/;
    const page = await openPage(context, { url }, "/instances/new/", { token, provoked });
    await textOf(page.getByRole("status")).toContain("its WebSocket is refused");
    await dropFile(page, FOUR_MB);
    await textOf(page.getByRole("main").getByRole("alert")).toContain("client_max_body_size");

    const file = join(scratchDir(), "large.csv");
    writeFileSync(file, FOUR_MB);
    expect((await runCli(["import", file, "--url", url, "--token", token])).stderr).toContain(
      "A proxy before the server refuses",
    );

    await server.stop();
    await textOf(page.getByRole("status")).toContain("The connection is lost");
  });
});

test("a path in ARPLAB_PUBLIC_URL is refused at the start", async () => {
  const env = { ARPLAB_PUBLIC_URL: "http://localhost/arplab/" };
  expect(await runCli(["serve", "--port", "0"], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("cannot be served under a path"),
  });
});
