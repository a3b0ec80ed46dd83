import { refusalInText, unreachable } from "./refusal.ts";
import { createStore } from "./store.ts";

export const admission = createStore<"unknown" | "admitted" | "refused" | "unreachable">("unknown");

let last: Promise<unknown> = Promise.resolve();

/** A check that overtook a sign-in would show the sign-in page, and clear the cookie that was just set. */
function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = last.then(work);
  last = result.catch(() => {});
  return result;
}

async function send(method: string, body?: object): Promise<Response> {
  const headers = { "content-type": "application/json" };
  const response = await fetch("/session", { method, headers, body: body && JSON.stringify(body) }).catch(
    () => null,
  );
  if (!response) throw unreachable();
  if (!response.ok) throw refusalInText(await response.text());
  return response;
}

export function checkAdmission(): Promise<void> {
  return inTurn(async () => {
    try {
      const { admitted } = (await (await send("GET")).json()) as { admitted: boolean };
      admission.set(admitted ? "admitted" : "refused");
    } catch {
      if (admission.get() === "unknown") admission.set("unreachable");
    }
  });
}

/** It takes a function, so that making the first member and signing in as them is one turn. */
export function signIn(obtainToken: () => string | Promise<string>): Promise<void> {
  return inTurn(async () => {
    await send("POST", { token: await obtainToken() });
    admission.set("admitted");
  });
}

export function signOut(): Promise<void> {
  return inTurn(async () => {
    await send("DELETE");
    admission.set("refused");
  });
}
