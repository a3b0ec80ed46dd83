import { asObject, byMembers, cellText, isJson } from "./json.ts";
import type { Format } from "./source.ts";

/** Answers of JPL's SBDB API, one for each body. The elements under `covariance` are for another epoch. */
export const sbdbObject: Format = ({ text }) => {
  if (!isJson(text) || !/"orbit"\s*:\s*\{/.test(text) || !/"elements"\s*:\s*\[/.test(text)) return null;
  return byMembers("sbdb-object", ["object", "orbit", "phys_par"], (members) => {
    const { epoch, equinox, elements, condition_code: U } = asObject(members.orbit);
    const values = (Array.isArray(elements) ? elements : [])
      .map(asObject)
      .map(({ name, units, value }) => [`${cellText(name)} (${cellText(units)})`, value] as const);
    const physical = (Array.isArray(members.phys_par) ? members.phys_par : []).map(asObject);
    const H = physical.find(({ name }) => name === "H")?.value;
    return { name: asObject(members.object).fullname, epoch, equinox, H, U, ...Object.fromEntries(values) };
  });
};
