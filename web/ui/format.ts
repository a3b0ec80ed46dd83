import { isoDate, mjdToMs } from "../../shared/itinerary/dates.ts";

export const NONE = "–";

// `toLocaleString` builds a formatter at every call, which shows in a live table.
const formatters: Intl.NumberFormat[] = [];
const DATE_TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function fixed(value: number | null | undefined, decimals = 0): string {
  if (value == null) return NONE;
  formatters[decimals] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });
  return formatters[decimals].format(value).replace("-", "−");
}

export function signedPercent(percent: number | null): string {
  if (percent === null) return NONE;
  return `${percent >= 0.05 ? "+" : ""}${fixed(percent, 1)}%`;
}

export function pluralise(count: number, noun: string): string {
  return `${fixed(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(seconds: number | null): string {
  if (seconds === null) return NONE;
  if (seconds < 0.005) return "< 0.01 s";
  if (seconds < 9.95) return `${fixed(seconds, seconds < 1 ? 2 : 1)} s`;
  if (seconds < 90) return `${fixed(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${fixed(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

export function dateTime(iso: string | null): string {
  return iso === null ? NONE : DATE_TIME.format(new Date(iso));
}

export function missionDate(mjd: number): string {
  return isoDate(mjdToMs(mjd)).split("T")[0];
}

export function pValue(p: number): string {
  return p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`;
}

export function megabytes(bytes: number): string {
  return `${fixed(bytes / 1e6, 1)} MB`;
}

/** COMPLETED becomes Completed. */
export function sentenceCase(word: string): string {
  return word[0] + word.slice(1).toLowerCase();
}
