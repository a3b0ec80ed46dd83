// A choice of a column comes down to giving it another title.
import { IGNORE, type ReadingLog } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { PROPERTY_KEYS } from "./properties.ts";
import { KNOWN, NAME_KEYS, recognise, statedUnit, type Quantity } from "./titles.ts";

const ANGLES = ["i", "node", "peri", "ma"];

/** What the user can say that a column is. Each is a title that is known. */
export const ELEMENT_MEANINGS = [
  ...["name", "epoch", "a", "e", ...ANGLES, "q", "tp", "h", "u"],
  ...["epoch_mjd", "tp_mjd", "a_km", "q_km"],
  ...ANGLES.flatMap((angle) => [`${angle}_deg`, `${angle}_rad`]),
];

export function meaningOf(quantity: Quantity, unit: string): string {
  const usual = KNOWN[quantity].keys.split(" ")[0];
  const isNotable = /^(?:km|rad|mjd$)/.test(unit);
  return isNotable && KNOWN[quantity].units.includes(unit) ? `${usual}_${unit.slice(0, 3)}` : usual;
}

/** What a title means by itself, without its unit. */
export function plainMeaning(title: string): string | null {
  const [known, key] = [recognise(title), columnKey(title)];
  if (known) return meaningOf(known.quantity, "");
  if (PROPERTY_KEYS.absoluteMagnitude.includes(key)) return "h";
  if (PROPERTY_KEYS.orbitUncertainty.includes(key)) return "u";
  return NAME_KEYS.includes(key) ? "name" : null;
}

/** A chosen column keeps the unit in its title, unless the choice has one. It displaces others of its meaning. */
export function chosenTitles(titles: readonly string[], log: ReadingLog): readonly string[] {
  const chosen = log.chosenIn(titles);
  if (chosen.length === 0) return titles;
  const taken = chosen.map(({ meaning }) => meaning.split("_")[0]);
  const result = titles.map((title) => (taken.includes(plainMeaning(title) ?? "") ? "" : title));
  for (const { index, meaning } of chosen) {
    const unit = recognise(meaning)?.unit === "" ? statedUnit(titles[index]) : "";
    result[index] = meaning === IGNORE ? "" : unit ? `${meaning} (${unit})` : meaning;
  }
  return result;
}
