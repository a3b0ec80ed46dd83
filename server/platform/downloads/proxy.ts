// Proxies are named as for curl: HTTPS_PROXY, HTTP_PROXY and NO_PROXY, or the same in lower case, which goes first.
import { EnvHttpProxyAgent, fetch, type Response } from "undici";

const VARIABLES = { https: ["https_proxy", "HTTPS_PROXY"], http: ["http_proxy", "HTTP_PROXY"] };

function proxyOf(names: string[]): string {
  const name = names.find((one) => process.env[one]);
  if (!name) return "";
  // The scheme may be left out.
  const url = (process.env[name] as string).replace(/^(?!\w+:\/\/)/, "http://");
  if (!/^https?:/i.test(url) || !URL.canParse(url))
    throw new Error(`${name} must look like http://HOST:PORT`);
  return url;
}

export function proxyAgent(): EnvHttpProxyAgent {
  return new EnvHttpProxyAgent({
    httpsProxy: proxyOf(VARIABLES.https),
    httpProxy: proxyOf(VARIABLES.http),
    // Plain HTTP is forwarded, because proxies commonly tunnel to port 443 alone.
    proxyTunnel: false,
  });
}

/** The connection stays open until `signal` aborts. */
export function fetchThroughProxy(url: string, signal: AbortSignal): Promise<Response> {
  const dispatcher = proxyAgent();
  signal.addEventListener("abort", () => void dispatcher.destroy());
  return fetch(url, { dispatcher, signal });
}

/** It names no value, which may hold a password. */
export function proxyRemedy(): string {
  const name = [...VARIABLES.https, ...VARIABLES.http].find((one) => process.env[one]);
  return name ? `Check the proxy of ${name}, and NO_PROXY.` : "Behind a proxy, set HTTPS_PROXY.";
}
