import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "graphql-ws";
import WebSocket from "ws";

/** Waits until `read` gives something truthy. The limit only ends a hang. */
export async function until(read, { timeoutMs = 100_000, intervalMs = 25 } = {}) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline;) {
    const askedAt = Date.now();
    const value = await read();
    if (value) return value;
    // Slow answers mean a busy machine, on which asking must not starve what is waited for.
    await sleep(intervalMs + 2 * (Date.now() - askedAt));
  }
  throw new Error(`Gave up waiting for ${read}`);
}

const RUN =
  "id status seed attempt evaluations bestValue bestTour error legs { waitDays transitDays deltaVKmPerS } instance { name } variant { label algorithm }";

/** A user's view of a server: HTTP and graphql-ws, with a token or without. */
export function clientOf(url, token) {
  const auth = token ? { authorization: `Bearer ${token}` } : {};
  const api = {
    url,
    as: (other) => clientOf(url, other),
    fetch: (path, init = {}) => fetch(url + path, { ...init, headers: { ...auth, ...init.headers } }),
    async request(query, variables) {
      const body = JSON.stringify({ query, variables });
      return (
        await api.fetch("/graphql", { method: "POST", headers: { "content-type": "application/json" }, body })
      ).json();
    },
    /** The data, or a throw. */
    async gql(query, variables) {
      const { data, errors } = await api.request(query, variables);
      if (errors) throw new Error(JSON.stringify(errors));
      return data;
    },
    /** The first error as { code, field, message }, or undefined. */
    async refusal(query, variables) {
      const [error] = (await api.request(query, variables)).errors ?? [];
      return error && { ...error.extensions, message: error.message };
    },
    socket: (options) =>
      createClient({
        url: `${url.replace("http", "ws")}/graphql`,
        webSocketImpl: WebSocket,
        connectionParams: auth,
        retryAttempts: 0,
        ...options,
      }),
    /** Gives the new member's view. */
    async addMember(name, role = "MEMBER") {
      const { addMember } = await api.gql(
        `mutation { addMember(name: "${name}", role: ${role}) { secret } }`,
      );
      return api.as(addMember.secret);
    },
    /** Gives the id. */
    async start(input) {
      const defaults = {
        name: "test",
        instances: ["demo:8_1"],
        algorithms: [{ algorithm: "rs" }],
        repetitions: 1,
      };
      const mutation = "mutation ($input: StartExperimentInput!) { startExperiment(input: $input) { id } }";
      return (await api.gql(mutation, { input: { ...defaults, ...input } })).startExperiment.id;
    },
    async experiment(id) {
      const query =
        "query ($id: ID!) { experiment(id: $id) { status counts { total queued running completed failed cancelled } } }";
      return (await api.gql(query, { id })).experiment;
    },
    async runs(id, fields = RUN) {
      const query = `query ($id: ID!, $after: String) { experiment(id: $id) {
        runs(first: 500, after: $after) { nodes { ${fields} } pageInfo { hasNextPage endCursor } } } }`;
      const runs = [];
      for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage;) {
        const connection = (await api.gql(query, { id, after: page.endCursor })).experiment.runs;
        runs.push(...connection.nodes);
        page = connection.pageInfo;
      }
      return runs;
    },
    /** Waits for the experiment to end, and gives its runs. */
    async finished(id, fields) {
      await until(async () => !["QUEUED", "RUNNING"].includes((await api.experiment(id)).status));
      return api.runs(id, fields);
    },
  };
  return api;
}

/** Settings under which a run lasts minutes. It keeps a core busy, so prefer `holdRuns` unless progress must go on. */
export const ENDLESS = { instances: ["demo:40_1"], algorithms: [{ algorithm: "rs" }], budget: 1_000_000 };

/** Follows a subscription: `events` fills as they come, and `ended` resolves to the error, if any. */
export function follow(socket, query, variables) {
  const events = [];
  let stop;
  const ended = new Promise((resolve) => {
    const next = ({ data, errors }) => (errors ? resolve(errors) : events.push(Object.values(data)[0]));
    stop = socket.subscribe(
      { query, variables },
      { next, error: resolve, complete: () => resolve(undefined) },
    );
  });
  return { events, ended, stop };
}

/** Subscribes, and then reads nothing more from its socket. */
export async function stalledSubscriber(server, query) {
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/graphql`, "graphql-transport-ws").on(
    "error",
    () => {},
  );
  await once(socket, "open");
  socket.send(JSON.stringify({ type: "connection_init" }));
  await once(socket, "message");
  socket.send(JSON.stringify({ id: "1", type: "subscribe", payload: { query } }));
  socket.pause();
  return socket;
}
