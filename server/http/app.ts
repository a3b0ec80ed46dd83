import { existsSync } from "node:fs";
import { join } from "node:path";
import express, { type Express } from "express";
import type { GraphQLSchema } from "graphql";
import { ArpError } from "../../shared/errors.ts";
import type { Gate } from "../access/gate.ts";
import { checkOrigin } from "../access/origin.ts";
import { sessionRoutes } from "../access/session-routes.ts";
import { exportRoutes } from "../exports/routes.ts";
import { fileRoutes } from "../imports/routes.ts";
import type { Lab } from "../lab.ts";
import { PACKAGE_ROOT } from "../paths.ts";
import { checkVersion } from "../worker/presence.ts";
import { admit } from "./admit.ts";
import { sendError } from "./errors.ts";
import { graphiqlRoutes } from "./graphiql.ts";
import { graphqlHandlers } from "./graphql-http.ts";
import { metrics } from "./metrics.ts";

const DASHBOARD = join(PACKAGE_ROOT, "web", "out");

const SECURITY_HEADERS = {
  // Next.js and GraphiQL both start from inline scripts. Nothing may come from, or go to, another host.
  "Content-Security-Policy":
    "default-src 'self' data: blob:; script-src 'self' 'unsafe-inline' blob:; style-src 'self' 'unsafe-inline'; " +
    "object-src 'none'; base-uri 'none'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "same-origin",
};

export async function createApp(lab: Lab, gate: Gate, schema: GraphQLSchema): Promise<Express> {
  const app = express().disable("x-powered-by").disable("etag");

  app.get("/healthz", async (_request, response) => {
    const status = await checkVersion(lab.db).then(
      () => "ok",
      (error: unknown) =>
        error instanceof ArpError
          ? "a server of another version has taken over"
          : "the database is out of reach",
    );
    response.status(status === "ok" ? 200 : 503).json({ status });
  });
  app.use(async (request, response, next) => {
    response.set(SECURITY_HEADERS);
    checkOrigin(request);
    await gate.checkHost(request);
    next();
  });

  // These hold no data, so they need no token.
  app.use(graphiqlRoutes());
  app.use("/session", sessionRoutes(gate));

  app.use(["/graphql", "/metrics", "/exports", "/uploads", "/imports"], admit(gate));
  app.use("/graphql", await graphqlHandlers(lab, schema));
  app.get(
    "/metrics",
    async (_request, response) => void response.type("text/plain; version=0.0.4").send(await metrics(lab.db)),
  );
  app.use("/exports", exportRoutes(lab.db));
  app.use(fileRoutes(lab));

  app.use(
    "/_next/static",
    express.static(join(DASHBOARD, "_next", "static"), { immutable: true, maxAge: "1y" }),
  );
  app.use(express.static(DASHBOARD));
  app.use((request, response) => {
    if (!existsSync(DASHBOARD))
      throw new ArpError("NOT_FOUND", "The dashboard is not built. Run `npm run build`.");
    if (request.accepts(["json", "html"]) !== "html")
      throw new ArpError("NOT_FOUND", "There is nothing at this address.");
    response.status(404).sendFile("404.html", { root: DASHBOARD });
  });
  return app.use(sendError);
}
