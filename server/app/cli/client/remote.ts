import { setTimeout as sleep } from "node:timers/promises";
import { Agent, fetch } from "undici";
import { ArpError, messageOf, quote } from "../../../../shared/errors.ts";
import { agrees } from "../../../../shared/problem/agreement.ts";
import { isLoopback } from "../../../features/access/origin.ts";
import { proxyAgent } from "../../../platform/downloads/proxy.ts";
import { PROGRAM_VERSION } from "../../../platform/paths.ts";
import { fieldOf, type Response, type Service } from "./service.ts";

const REQUEST_TIMEOUT_MS = 60_000;
/** Together about a minute, which outlasts a restart of the server. */
const RETRY_PAUSES_MS = [250, 1000, 2000, 4000, 8000, 15_000, 30_000];

const EVALUATE = `mutation ($run: ID!, $attempt: Int, $requestId: String!, $tours: [[Int!]!]!) {
  evaluateTours(run: $run, attempt: $attempt, requestId: $requestId, tours: $tours) { values } }`;

/** The server gets tours only, and evaluates them again itself. Once `stopping` aborts, nothing is sent twice. */
export function remoteService(address: string, token: string | undefined, stopping: AbortSignal): Service {
  const url = checkUrl(address);
  const headers = { "Content-Type": "application/json", ...authorization(token) };
  const dispatcher = isLoopback(new URL(url).hostname) ? new Agent() : proxyAgent();
  let reached = false;

  async function post(body: string): Promise<Response> {
    const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers,
      body,
      signal,
      dispatcher,
      redirect: "manual",
    });
    const answer = (await response.json().catch(() => null)) as Response | null;
    if (answer?.data || answer?.errors) return answer;
    const moved = response.headers.get("Location");
    throw new Error(
      moved ? `it redirects to ${quote(moved)}` : `its answer (HTTP ${response.status}) is not arplab's`,
    );
  }

  async function call<Answer>(query: string, variables?: object): Promise<Answer> {
    // A wrong address is reported at once.
    const pausesMs = reached ? [...RETRY_PAUSES_MS] : [];
    for (;;) {
      try {
        const answer = fieldOf<Answer>(await post(JSON.stringify({ query, variables })));
        reached = true;
        return answer;
      } catch (error) {
        const refused = error instanceof ArpError && error.code !== "DATABASE_UNAVAILABLE";
        if (refused || pausesMs.length === 0 || stopping.aborted) throw explain(error, url);
        await sleep(pausesMs.shift(), undefined, { signal: stopping }).catch(() => {});
      }
    }
  }

  return {
    url,
    call,
    async record(request, told): Promise<void> {
      const { values } = await call<{ values: number[] }>(EVALUATE, request);
      if (values.every((value, index) => agrees(value, told[index]))) return;
      throw new ArpError("STARTUP_FAILED", `The server's values differ from ours. ${SAME_VERSION}`);
    },
    ensureWorker: async () => {},
  };
}

const SAME_VERSION = `This is arplab ${PROGRAM_VERSION}: install the same version on both.`;

function checkUrl(address: string): string {
  const url = /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : null;
  if (url) return url.origin + url.pathname.replace(/\/(graphql\/?)?$/, "");
  throw new ArpError(
    "BAD_USER_INPUT",
    `--url must look like https://arplab.example.org, not ${quote(address)}.`,
  );
}

function authorization(token = ""): { Authorization?: string } {
  // fetch would repeat a malformed token in its error.
  if (/[^!-~]/.test(token.trim()))
    throw new ArpError("BAD_USER_INPUT", "The token holds a space or an odd character.");
  return token.trim() ? { Authorization: `Bearer ${token.trim()}` } : {};
}

function explain(error: unknown, url: string): ArpError {
  if (!(error instanceof ArpError)) {
    const cause = messageOf((error as Error).cause ?? error);
    return new ArpError("DATABASE_UNAVAILABLE", `Cannot use the server at ${url}: ${cause}.`);
  }
  if (error.code === "UNAUTHENTICATED")
    return new ArpError(error.code, `${url} needs a valid token. Give one with --token or ARPLAB_TOKEN.`);
  const unknownField = /^Cannot query field|is not defined by type/.test(error.message);
  return unknownField
    ? new ArpError(error.code, `The server lacks what this command needs. ${SAME_VERSION}`)
    : error;
}
