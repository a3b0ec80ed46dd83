import { csvLine, type CsvCell } from "../formats/csv.ts";
import type { Burn, Itinerary } from "./itinerary.ts";

const BURN_COLUMNS = [
  "day",
  "mjd",
  "date_tdb",
  "burn_x_km_per_s",
  "burn_y_km_per_s",
  "burn_z_km_per_s",
  "delta_v_km_per_s",
];

/** A row for each leg, at full precision. Burns are in the J2000 ecliptic frame. */
export function itineraryCsv(itinerary: Itinerary): string {
  const isDesigned = itinerary.legs[0].revolutions !== undefined;
  const header = [
    ...["leg", "from", "to", "wait_days", "transit_days", "delta_v_km_per_s"],
    ...["departure", "arrival"].flatMap((end) => BURN_COLUMNS.map((column) => `${end}_${column}`)),
    ...(isDesigned ? ["revolutions", "launcher_km_per_s"] : []),
  ];
  const rows = itinerary.legs.map((leg, index) => [
    ...[index + 1, leg.from, leg.to, leg.waitDays, leg.transitDays, leg.deltaVKmPerS],
    ...[leg.departure, leg.arrival].flatMap(burnCells),
    ...(isDesigned ? [leg.revolutions ?? 0, leg.launcherKmPerS ?? 0] : []),
  ]);
  return [header, ...rows].map(csvLine).join("");
}

function burnCells(burn: Burn): CsvCell[] {
  return [burn.day, burn.mjd, burn.date, ...burn.burnKmPerS, burn.deltaVKmPerS];
}
