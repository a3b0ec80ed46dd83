import { existsSync } from "node:fs";
import { join } from "node:path";
import express, { type Express, type RequestHandler } from "express";
import type { GraphQLSchema } from "graphql";
import { ArpError } from "../../../shared/errors.ts";
import type { Authenticator } from "../../features/access/authenticator.ts";
import { checkOrigin } from "../../features/access/origin.ts";
import { sessionRoutes } from "../../features/access/routes.ts";
import { exportRoutes } from "../../features/exchange/export/routes.ts";
import { importRoutes } from "../../features/exchange/import/routes.ts";
import { uploadRoutes } from "../../features/instances/routes.ts";
import { PACKAGE_ROOT } from "../../platform/paths.ts";
import type { Services } from "../../platform/services.ts";
import { authenticate } from "./authenticate.ts";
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

export async function createApp(
  services: Services,
  authenticator: Authenticator,
  schema: GraphQLSchema,
  health: RequestHandler,
): Promise<Express> {
  const app = express().disable("x-powered-by").disable("etag");

  app.get("/healthz", health);
  app.use(async (request, response, next) => {
    response.set(SECURITY_HEADERS);
    checkOrigin(request);
    await authenticator.checkHost(request);
    next();
  });

  // These hold no data, so they need no token.
  app.use(graphiqlRoutes());
  app.use("/session", sessionRoutes(authenticator));

  app.use(["/graphql", "/metrics", "/exports", "/uploads", "/imports"], authenticate(authenticator));
  app.use("/graphql", await graphqlHandlers(services, schema));
  app.get(
    "/metrics",
    async (_request, response) =>
      void response.type("text/plain; version=0.0.4").send(await metrics(services.db)),
  );
  app.use("/exports", exportRoutes(services));
  app.use("/uploads", uploadRoutes(services));
  app.use("/imports", importRoutes(services));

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
