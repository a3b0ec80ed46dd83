import { csvLine, type CsvCell } from "../formats/csv.ts";
import { FRAME, type Burn, type Itinerary } from "./itinerary.ts";

const BURN_COLUMNS = [
  "day",
  "mjd",
  "date_tdb",
  "burn_x_km_per_s",
  "burn_y_km_per_s",
  "burn_z_km_per_s",
  "delta_v_km_per_s",
];

/** Each is written if any leg has it. Scripts may count columns, so new ones go last. */
const DESIGN_COLUMNS = [
  ["revolutions", "revolutions"],
  ["launcher_km_per_s", "launcherKmPerS"],
  ["departure_cost_km_per_s", "departureCostKmPerS"],
  ["arrival_cost_km_per_s", "arrivalCostKmPerS"],
  ["entry_speed_km_per_s", "entrySpeedKmPerS"],
  ["departure_propellant_kg", "departurePropellantKg"],
  ["arrival_propellant_kg", "arrivalPropellantKg"],
] as const;

/** A row for each leg, at full precision. */
export function itineraryCsv(itinerary: Itinerary): string {
  const extras = DESIGN_COLUMNS.filter(([, field]) => itinerary.legs.some((leg) => field in leg));
  const header = [
    ...["leg", "from", "to", "wait_days", "transit_days", "delta_v_km_per_s"],
    ...["departure", "arrival"].flatMap((end) => BURN_COLUMNS.map((column) => `${end}_${column}`)),
    ...extras.map(([title]) => title),
    "frame",
  ];
  const rows = itinerary.legs.map((leg, index) => [
    ...[index + 1, leg.from, leg.to, leg.waitDays, leg.transitDays, leg.deltaVKmPerS],
    ...[leg.departure, leg.arrival].flatMap(burnCells),
    ...extras.map(([, field]) => leg[field] ?? null),
    FRAME,
  ]);
  return [header, ...rows].map(csvLine).join("");
}

function burnCells(burn: Burn): CsvCell[] {
  return [burn.day, burn.mjd, burn.date, ...burn.burnKmPerS, burn.deltaVKmPerS];
}
