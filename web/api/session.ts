import { errorFromResponse, networkError } from "./errors.ts";
import { createStore } from "./store.ts";

export const authState = createStore<"unknown" | "authenticated" | "unauthenticated" | "unreachable">(
  "unknown",
);

let last: Promise<unknown> = Promise.resolve();

/** A check that overtook a sign-in would show the sign-in page, and clear the cookie that was just set. */
function enqueue<T>(work: () => Promise<T>): Promise<T> {
  const result = last.then(work);
  last = result.catch(() => {});
  return result;
}

async function send(method: string, body?: object): Promise<Response> {
  const headers = { "content-type": "application/json" };
  const response = await fetch("/session", { method, headers, body: body && JSON.stringify(body) }).catch(
    () => null,
  );
  if (!response) throw networkError();
  if (!response.ok) throw errorFromResponse(response.status, await response.text());
  return response;
}

/** Whether plain requests get through, which tells a proxy's refusal from a server that is down. */
export function serverResponds(): Promise<boolean> {
  return enqueue(() => send("GET")).then(
    () => true,
    () => false,
  );
}

export function checkSession(): Promise<void> {
  return enqueue(async () => {
    try {
      const { admitted } = (await (await send("GET")).json()) as { admitted: boolean };
      authState.set(admitted ? "authenticated" : "unauthenticated");
    } catch {
      if (authState.get() === "unknown") authState.set("unreachable");
    }
  });
}

/** It takes a function, so that making the first member and signing in as them is one step of the queue. */
export function signIn(obtainToken: () => string | Promise<string>): Promise<void> {
  return enqueue(async () => {
    await send("POST", { token: await obtainToken() });
    authState.set("authenticated");
  });
}

export function signOut(): Promise<void> {
  return enqueue(async () => {
    await send("DELETE");
    authState.set("unauthenticated");
  });
}
