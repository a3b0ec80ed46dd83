// No Docker engine is needed: this checks what the files say, and that the program takes their commands.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { runCli } from "../support/cli.ts";

const text = readFileSync("docker-compose.yml", "utf8");
const { services, volumes } = parse(text, { merge: true });
const dockerfile = readFileSync("Dockerfile", "utf8");

test("every service has a health check, none runs as root, and no secret has a default", () => {
  expect(Object.keys(services)).toEqual(["postgres", "server", "worker"]);
  for (const service of Object.values(services)) expect(service.healthcheck.test[0]).toBe("CMD");
  expect([services.postgres.user, dockerfile.match(/^USER .*/gm)]).toEqual(["postgres", ["USER node"]]);
  expect(text.match(/\$\{POSTGRES_PASSWORD..?/g)).toEqual(Array(2).fill("${POSTGRES_PASSWORD:?"));
});

test("data is on a volume, only the server has a port, and workers can be scaled", () => {
  expect(Object.keys(volumes)).toContain(services.postgres.volumes[0].split(":")[0]);
  expect([services.postgres.ports, services.worker.ports, services.worker.container_name]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("the image copies what the package ships", () => {
  const copied = [...dockerfile.matchAll(/^COPY --from=build \/app\/(\S+)/gm)].map(([, path]) => path);
  expect(copied.filter((path) => !existsSync(path))).toEqual([]);
  expect(copied).toEqual(expect.arrayContaining(["dist", "web/out", "prisma"]));
});

test("the program takes the services' commands, and gets as far as the database", async () => {
  for (const args of [
    [...services.server.command, "--port", "0"],
    services.worker.command,
    services.worker.healthcheck.test.slice(2),
  ]) {
    expect((await runCli(args, { env: { DATABASE_URL: "no URL" } })).stderr).toContain(
      "DATABASE_URL must look like",
    );
  }
});
