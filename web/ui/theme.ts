import { useSyncExternalStore } from "react";
import type { Theme } from "../../shared/figures/parts.ts";
import { THEME_KEY } from "./theme-script.ts";

let current: Theme | undefined;

function read(): Theme {
  const name = document.documentElement.dataset.theme === "dark" ? "dark" : "light";
  if (current?.name === name) return current;
  // Reading a computed style in the middle of a frame would force a layout.
  const known: Record<string, string> = {};
  const token = (key: string): string =>
    (known[key] ??= getComputedStyle(document.documentElement).getPropertyValue(`--${key}`).trim());
  return (current = { name, token });
}

function listen(listener: () => void): () => void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

export function useTheme(): Theme {
  return useSyncExternalStore(listen, read);
}

export function chooseTheme(name: Theme["name"]): void {
  document.documentElement.dataset.theme = name;
  // Choosing the system's own theme goes back to following the system.
  if (matchMedia(`(prefers-color-scheme: ${name})`).matches) localStorage.removeItem(THEME_KEY);
  else localStorage.setItem(THEME_KEY, name);
}
