import { Router } from "express";
import { ruruHTML, type RuruClientConfig } from "ruru/server";
import { serveStatic } from "ruru/static";

const ASSETS = "/graphiql/assets/";

const EXAMPLES = `# Press the play button and choose an operation.

query Experiments {
  experiments(first: 5) {
    nodes {
      id
      name
      status
      runs(first: 3, orderBy: BEST_VALUE) {
        nodes { instance { name } variant { label } bestValue }
      }
    }
  }
}

mutation Start {
  startExperiment(input: {
    name: "From GraphiQL"
    instances: ["demo:20_42"]
    algorithms: [{ algorithm: "fat-rls" }, { algorithm: "rs" }]
  }) {
    id
  }
}

# Put in the id that Start gave.
subscription Watch {
  experimentUpdated(id: 1) {
    status
    progress
    counts { completed total }
  }
}
`;

/** GraphiQL with its assets served from here, so that it works offline. */
export function graphiqlRoutes(): Router {
  const page = ruruHTML({
    endpoint: "/graphql",
    subscriptions: true,
    staticPath: ASSETS,
    htmlParts: { titleTag: "<title>GraphiQL · arplab</title>" },
    // The published types make every setting compulsory, for want of a package that they refer to.
    clientConfig: { defaultQuery: EXAMPLES, debugTools: [] } as RuruClientConfig,
  });
  const assets = serveStatic(ASSETS);
  return Router()
    .get(`${ASSETS}*path`, (request, response, next) => assets(request, response, next))
    .get("/graphiql", (_request, response) => void response.type("html").send(page))
    .get("/graphql", (request, response, next) => {
      if (request.query.query === undefined && request.accepts(["json", "html"]) === "html")
        response.redirect("/graphiql");
      else next();
    });
}
