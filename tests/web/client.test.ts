import { parse } from "graphql";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { columnFlag } from "../../shared/formats/reading.ts";
import { mutate, query, subscribe } from "../../web/api/client.ts";
import { errorFromBody } from "../../web/api/errors.ts";
import { authState } from "../../web/api/session.ts";

const socket = vi.hoisted(() => ({ operations: [], connect: undefined }));
vi.mock("../../web/api/socket.ts", () => ({
  createSocket: () => ({
    on: (_, listener) => (socket.connect = listener),
    subscribe(_, sink) {
      const operation = { ...sink, stop: vi.fn() };
      socket.operations.push(operation);
      return operation.stop;
    },
    dispose: () => socket.operations.splice(0).forEach(({ complete }) => complete()),
  }),
}));

const QUERY = parse("query Q { a }");
const failure = (code) => ({ errors: [{ message: "No.", extensions: { code, field: "name" } }] });
const respond = (body, status = 200) =>
  vi.stubGlobal(
    "fetch",
    vi.fn(async () => new Response(typeof body === "string" ? body : JSON.stringify(body), { status })),
  );

function watch() {
  const observer = { next: vi.fn(), error: vi.fn() };
  return { ...observer, stop: subscribe(parse("subscription S { a }"), {}, observer) };
}

beforeEach(() => {
  vi.useFakeTimers();
  authState.set("authenticated");
});
afterEach(() => {
  authState.set("unauthenticated");
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("queries take the socket once it has connected, and mutations never do", async () => {
  respond({ data: { a: "http" } });
  watch();
  expect(await query(QUERY, {})).toEqual({ a: "http" });
  socket.connect();
  expect(await mutate(parse("mutation M { a }"), {})).toEqual({ a: "http" });
  const result = query(QUERY, {});
  socket.operations[1].next({ data: { a: "socket" } });
  expect(await result).toEqual({ a: "socket" });
  expect(fetch).toHaveBeenCalledTimes(2);
});

test.for([
  [failure("BAD_USER_INPUT"), 200, { code: "BAD_USER_INPUT", field: "name", message: "No." }],
  [failure("UNAUTHENTICATED"), 401, { code: "UNAUTHENTICATED" }],
  ["<h1>Bad gateway</h1>", 502, { code: "UNREACHABLE" }],
  [
    "<h1>Too large</h1>",
    413,
    { code: "LIMIT_EXCEEDED", message: expect.stringContaining("client_max_body_size") },
  ],
  ["<h1>Time-out</h1>", 504, { code: "UNREACHABLE", message: expect.stringContaining("proxy_read_timeout") }],
  ["<h1>Forbidden</h1>", 403, { message: expect.stringContaining("HTTP status 403") }],
])("a failed request keeps the server's reason, if it gave one (%#)", async ([body, status, error]) => {
  respond(body, status);
  await expect(query(QUERY, {})).rejects.toMatchObject(error);
});

test("a query that waits on the socket fails when the session ends", async () => {
  watch();
  socket.connect();
  const result = query(QUERY, {});
  authState.set("unauthenticated");
  await expect(result).rejects.toMatchObject({ code: "UNREACHABLE" });
});

test("a subscription starts again after a retryable error, and ends on any other", () => {
  const { next, error } = watch();
  socket.operations[0].next(failure("DATABASE_UNAVAILABLE"));
  expect(socket.operations[0].stop).toHaveBeenCalled();
  vi.runAllTimers();
  socket.operations[1].next({ data: { a: 1 } });
  socket.operations[1].error(failure("NOT_FOUND").errors);
  vi.runAllTimers();
  expect(next.mock.calls).toEqual([[{ a: 1 }]]);
  expect(error.mock.calls).toMatchObject([[{ code: "NOT_FOUND" }]]);
  expect(socket.operations).toHaveLength(2);
});

test("unsubscribing cancels a retry", () => {
  const { stop } = watch();
  socket.operations[0].error(new Error("closed"));
  stop();
  vi.runAllTimers();
  expect(socket.operations).toHaveLength(1);
});

test("work that is sent again after a lost reply has the same request id, and after an answer a new one", async () => {
  const ids = [];
  const replies = ["<h1>Gateway timeout</h1>", "", ...Array(2).fill('{ "data": { "a": 1 } }')];
  vi.stubGlobal("fetch", async (_, { body }) => {
    ids.push(JSON.parse(body).variables.requestId);
    return new Response(replies.shift());
  });
  const start = parse("mutation M($n: Int, $requestId: String) { a(n: $n, requestId: $requestId) }");
  for (const n of [1, 2, 1, 1]) await mutate(start, { n }).catch(() => {});
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 1, 0, 3]);
});

test("a refusal is shown without the flags of the command line", () => {
  const message = `Say which (${columnFlag("q", 'Q ("AU")')}). Choose some (--rows 1-30), as in (1, 2).`;
  expect(errorFromBody({ errors: [{ message }] }).message).toBe("Say which. Choose some, as in (1, 2).");
});
