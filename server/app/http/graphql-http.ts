import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type RequestHandler } from "express";
import { GraphQLError, type GraphQLSchema } from "graphql";
import { ArpError } from "../../../shared/errors.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { formatError } from "../../platform/graphql/errors.ts";
import { actorOf } from "../../platform/http/request-actor.ts";
import { log } from "../../platform/log.ts";
import { toPublicError } from "../../platform/public-error.ts";
import type { Services } from "../../platform/services.ts";
import { httpStatus } from "./errors.ts";
import { toJsonInTurns } from "./large-json.ts";
import { finishAnswer } from "./metering.ts";
import { checkOperation, checkShape, MAX_BODY_BYTES } from "./query-limits.ts";

export async function graphqlHandlers(services: Services, schema: GraphQLSchema): Promise<RequestHandler[]> {
  const largeData = new WeakSet<object>();
  const apollo = new ApolloServer<Context>({
    schema,
    formatError,
    logger: log,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // Apollo only hands this on to Express, which sends a Buffer as it is.
    stringifyResult: (result) =>
      result.data && largeData.has(result.data)
        ? (toJsonInTurns(result) as Promise<unknown> as Promise<string>)
        : `${JSON.stringify(result)}\n`,
    plugins: [
      // Three of these would reach for Apollo's own hosts.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      {
        requestDidStart: async () => ({
          async didResolveOperation({ contextValue, document, operation, request }): Promise<void> {
            try {
              if (operation?.operation === "subscription") {
                throw new ArpError(
                  "BAD_USER_INPUT",
                  "Subscriptions need a WebSocket. Connect a graphql-ws client to this URL.",
                );
              }
              if (operation)
                checkOperation(contextValue.actor, {
                  schema,
                  document,
                  operation,
                  variables: request.variables,
                });
            } catch (error) {
              const refusal = toPublicError(error);
              throw new GraphQLError(refusal.message, {
                extensions: { ...refusal.extensions, http: { status: httpStatus(refusal) } },
              });
            }
          },
          async willSendResponse({ contextValue, response }): Promise<void> {
            if (response.body.kind !== "single") return;
            const { data } = response.body.singleResult;
            try {
              if ((await finishAnswer(contextValue, data)) && data) largeData.add(data);
            } catch (error) {
              const refusal = toPublicError(error);
              response.body.singleResult = { errors: [refusal] };
              response.http.status = httpStatus(refusal);
            }
          },
        }),
      },
    ],
  });
  await apollo.start();

  const checkQuery: RequestHandler = (request, response, next) => {
    // Without this Apollo blames the server's set-up for a request with no JSON body.
    request.body ??= {};
    const { query } = (request.method === "GET" ? request.query : request.body) as { query?: unknown };
    if (typeof query === "string") checkShape(query);
    response.set("Cache-Control", "no-store");
    next();
  };
  return [
    express.json({ limit: MAX_BODY_BYTES }),
    checkQuery,
    expressMiddleware(apollo, { context: async ({ res }) => ({ ...services, actor: actorOf(res) }) }),
  ];
}
