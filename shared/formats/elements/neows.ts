import { invalidFile } from "../text/refusal.ts";
import { asObject, byMembers, isJson } from "./json.ts";
import type { Format } from "./source.ts";

/** NASA's Near Earth Object Web Service: its answers to browse, lookup and feed. */
export const neows: Format = ({ text }) => {
  if (!isJson(text) || !/"(?:near_earth_objects|orbital_data|close_approach_data)"\s*:\s*[[{]/.test(text))
    return null;
  return byMembers("neows", ["name", "absolute_magnitude_h", "orbital_data"], (members, line) => {
    const { name, absolute_magnitude_h: H, orbital_data: orbit } = members;
    if (orbit) return { name, H, ...asObject(orbit) };
    throw invalidFile(
      `Line ${line}: This answer of NeoWs has no orbital_data. Use its browse or lookup, or ask its feed for detailed=true.`,
    );
  });
};
