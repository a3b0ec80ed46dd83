// A web page that the user visits can send requests to a server on their machine. These checks refuse them.
import type { IncomingMessage } from "node:http";
import { ArpError, quote } from "../../../shared/errors.ts";

/** The address that browsers use, if a proxy stands between. */
export function publicUrl(): URL | null {
  const url = process.env.ARPLAB_PUBLIC_URL;
  if (!url) return null;
  const parsed = /^https?:\/\//.test(url) && URL.canParse(url) ? new URL(url) : null;
  if (parsed?.pathname === "/") return parsed;
  // The dashboard's files are built with addresses from the root.
  const reason = parsed
    ? " arplab cannot be served under a path. Give it a host name or a port of its own."
    : "";
  throw new ArpError(
    "STARTUP_FAILED",
    `ARPLAB_PUBLIC_URL must look like https://arplab.example.org, not ${quote(url)}.${reason}`,
  );
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\]|::1)$/i.test(hostname);
}

/** Browsers name the page that a request comes from. Other clients send no Origin, and pass. */
export function checkOrigin({ headers: { origin, host } }: IncomingMessage): void {
  if (origin === undefined || origin === publicUrl()?.origin) return;
  if (URL.canParse(origin) && new URL(origin).host === host?.toLowerCase()) return;
  throw new ArpError(
    "FORBIDDEN",
    `A page at ${quote(origin)} may not use this server. If that is its own address behind a proxy, set ARPLAB_PUBLIC_URL.`,
  );
}

/**
 * Whether a request shows no sign of coming from elsewhere. The host name is against DNS rebinding, where a page's own
 * name comes to point at this machine and so passes `checkOrigin`. A proxy would pass a whole network off as local.
 */
export function isLocal({ headers }: IncomingMessage): boolean {
  const proxied = ["forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip"].some(
    (name) => name in headers,
  );
  return isLoopback((headers.host ?? "").replace(/:\d+$/, "")) && (!proxied || publicUrl() !== null);
}

export function checkLocal(request: IncomingMessage): void {
  if (isLocal(request)) return;
  throw new ArpError(
    "FORBIDDEN",
    "This server has no members, so it answers only at localhost, and not through a proxy. Add one with `arplab member add`.",
  );
}
