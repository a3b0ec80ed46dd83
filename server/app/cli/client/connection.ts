// HTTP to a team's server: its address, the token, retries, and errors in the user's terms.
import { setTimeout as sleep } from "node:timers/promises";
import { Agent, fetch, type RequestInit, type Response as HttpResponse } from "undici";
import { ArpError, messageOf, quote } from "../../../../shared/errors.ts";
import { isLoopback } from "../../../features/access/origin.ts";
import { proxyAgent } from "../../../platform/downloads/proxy.ts";
import { PROGRAM_VERSION } from "../../../platform/paths.ts";
import { fieldOf, type Response } from "./client.ts";

/** Together about a minute, which outlasts a restart of the server. */
const RETRY_PAUSES_MS = [250, 1000, 2000, 4000, 8000, 15_000, 30_000];
const TOO_LARGE = 413;

export const SAME_VERSION = `This is arplab ${PROGRAM_VERSION}: install the same version on both.`;

export class Connection {
  readonly url: string;

  private readonly headers: Record<string, string>;
  private readonly dispatcher: RequestInit["dispatcher"];
  private readonly stopping?: AbortSignal;
  private reached = false;

  /** Once `stopping` aborts, nothing is sent twice. */
  constructor(address: string, token?: string, stopping?: AbortSignal) {
    this.url = checkUrl(address);
    this.headers = authorization(token);
    this.dispatcher = isLoopback(new URL(this.url).hostname) ? new Agent() : proxyAgent();
    this.stopping = stopping;
  }

  send(path: string, init: RequestInit & { headers?: Record<string, string> } = {}): Promise<HttpResponse> {
    const headers = { ...this.headers, ...init.headers };
    return fetch(this.url + path, { ...init, headers, dispatcher: this.dispatcher, redirect: "manual" });
  }

  /** `request` must be safe to repeat. */
  async retrying<Answer>(request: () => Promise<Answer>): Promise<Answer> {
    // A wrong address is reported at once.
    const pausesMs = this.reached ? [...RETRY_PAUSES_MS] : [];
    for (;;) {
      try {
        const answer = await request();
        this.reached = true;
        return answer;
      } catch (error) {
        const refused = error instanceof ArpError && error.code !== "DATABASE_UNAVAILABLE";
        if (refused || pausesMs.length === 0 || this.stopping?.aborted) throw this.explain(error);
        await sleep(pausesMs.shift(), undefined, { signal: this.stopping }).catch(() => {});
      }
    }
  }

  explain(error: unknown): ArpError {
    if (!(error instanceof ArpError)) {
      const cause = messageOf((error as Error).cause ?? error);
      return new ArpError("DATABASE_UNAVAILABLE", `Cannot use the server at ${this.url}: ${cause}.`);
    }
    if (error.code === "UNAUTHENTICATED")
      return new ArpError(
        error.code,
        `${this.url} needs a valid token. Give one with --token or ARPLAB_TOKEN.`,
      );
    const isUnknown = /^Cannot query field|is not defined by type|^Unknown (type|argument)/.test(
      error.message,
    );
    return isUnknown
      ? new ArpError(error.code, `The server lacks what this command needs. ${SAME_VERSION}`)
      : error;
  }
}

/** The value in a GraphQL answer. Anything else is thrown, as the error that it stands for. */
export async function readAnswer<Answer>(response: HttpResponse): Promise<Answer> {
  const answer = (await response.json().catch(() => null)) as Response | null;
  if (answer?.data || answer?.errors) return fieldOf(answer);
  if (response.status === TOO_LARGE)
    throw new ArpError(
      "LIMIT_EXCEEDED",
      "A proxy before the server refuses so large a request. Raise its limit.",
    );
  const moved = response.headers.get("Location");
  throw new Error(
    moved ? `it redirects to ${quote(moved)}` : `its answer (HTTP ${response.status}) is not arplab's`,
  );
}

function checkUrl(address: string): string {
  const url = /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : null;
  if (url) return url.origin + url.pathname.replace(/\/(graphql\/?)?$/, "");
  throw new ArpError(
    "BAD_USER_INPUT",
    `--url must look like https://arplab.example.org, not ${quote(address)}.`,
  );
}

function authorization(token = ""): Record<string, string> {
  // fetch would repeat a malformed token in its error.
  if (/[^!-~]/.test(token.trim()))
    throw new ArpError("BAD_USER_INPUT", "The token holds a space or an odd character.");
  return token.trim() ? { Authorization: `Bearer ${token.trim()}` } : {};
}
