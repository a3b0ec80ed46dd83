import { asObject, byMembers, cellText, isJson } from "./json.ts";
import type { Format } from "./source.ts";

/** Answers of JPL's SBDB API, one for each body. The elements under `covariance` are for another epoch. */
export const sbdbObject: Format = ({ text }) => {
  if (!isJson(text) || !/"orbit"\s*:\s*\{/.test(text) || !/"elements"\s*:\s*\[/.test(text)) return null;
  return byMembers("sbdb-object", ["object", "orbit"], (members) => {
    const { epoch, equinox, elements } = asObject(members.orbit);
    const values = (Array.isArray(elements) ? elements : [])
      .map(asObject)
      .map(({ name, units, value }) => [`${cellText(name)} (${cellText(units)})`, value] as const);
    return { name: asObject(members.object).fullname, epoch, equinox, ...Object.fromEntries(values) };
  });
};
