import { expect, test } from "vitest";
import { button, card, countOf, field, link, openPage, pageHeader, textOf } from "../support/browser.ts";
import { startServer } from "../support/service.ts";

const ADD = "mutation ($name: String!, $role: Role!) { addMember(name: $name, role: $role) { secret } }";

async function takeSecret(page) {
  const secret = await page.getByRole("status").locator("code").innerText();
  await button(page, "Done").click();
  return secret;
}

test("a team is started, a member signs in to a shared link, and a revoked token signs them out", async (context) => {
  const server = await startServer({ workers: 0 });
  const admin = await openPage(context, server, "/team/");
  await field(admin, "Name").fill("admin");
  await button(admin, "Become the admin").click();
  await textOf(pageHeader(admin)).toContain("You are signed in as admin");
  const id = await server.as(await takeSecret(admin)).start({ name: "Shared" });
  expect(await admin.evaluate(() => document.cookie)).toBe("");
  await field(admin, "Name").fill("member");
  await button(admin, "Add").click();
  const secret = await takeSecret(admin);

  const member = await openPage(context, server, `/experiment/?id=${id}`, {
    provoked: /status of 401 .*\/session$/,
  });
  await field(member, "Token").fill("arp_wrong");
  await button(member, "Sign in").click();
  await textOf(member.getByRole("main").getByRole("alert")).toContain("wrong or has been revoked");
  await field(member, "Token").fill(secret);
  await button(member, "Sign in").click();
  await textOf(pageHeader(member)).toMatch(/Shared.*by admin/s);
  await textOf(card(member, "ARPD")).toContain("0/1 runs");
  await textOf(member.getByRole("banner")).toContain("Live");

  await button(admin.getByRole("row", { name: /^member/ }), "Revoke").click();
  await button(admin, "Revoke token").click();
  await textOf(member.getByRole("heading")).toBe("Sign in to arplab");

  await button(admin, "Sign out").click();
  await textOf(admin.getByRole("heading")).toBe("Sign in to arplab");
  await admin.reload();
  await textOf(admin.getByRole("heading")).toBe("Sign in to arplab");
});

test("a page offers only what the role and the ownership allow, and follows a change of role", async (context) => {
  const server = await startServer({ workers: 0 });
  const admin = server.as((await server.gql(ADD, { name: "admin", role: "ADMIN" })).addMember.secret);
  const token = (await admin.gql(ADD, { name: "viewer", role: "VIEWER" })).addMember.secret;
  const id = await admin.start({});
  const page = await openPage(context, server, "/experiments/new/", { token });
  await textOf(page.getByRole("main")).toContain("Viewers cannot do this");
  await page.goto(`/experiment/?id=${id}`);
  const offers = (owners, clone) =>
    Promise.all([
      countOf(page.getByRole("button", { name: /^(Cancel experiment|Edit|Delete)$/ })).toBe(owners),
      countOf(link(page, "Clone")).toBe(clone),
    ]);
  const becomes = (role) => admin.gql(`mutation { setMemberRole(name: "viewer", role: ${role}) { name } }`);
  await countOf(button(page, "Export")).toBe(1);
  await offers(0, 0);
  await becomes("MEMBER");
  await offers(0, 1);
  await becomes("ADMIN");
  await offers(3, 1);
});
