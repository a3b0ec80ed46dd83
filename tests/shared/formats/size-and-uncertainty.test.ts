import { join } from "node:path";
import { expect, test } from "vitest";
import { openText } from "../../../server/platform/files/open-text.ts";
import { dataFolder, needsData } from "../../support/published-data.ts";
import { formText, readAll, textOf } from "./samples.ts";

const propertiesOf = ({ absoluteMagnitude, orbitUncertainty }) => [absoluteMagnitude, orbitUncertainty];

test.for([
  ...["astorb.dat", "jpl-numbered.txt", "jpl-unnumbered.txt", "neows-browse.json", "neows-table.csv"],
  ...["oef-equinoctial.eq1", "oef-keplerian.ke1", "oef-one-line.cat"],
])("%s gives H", async (name) => {
  const { asteroids } = await readAll(textOf(formText(name)));
  expect(asteroids.slice(0, 2).map((asteroid) => asteroid.absoluteMagnitude)).toEqual([14.21, 15.07]);
});

test.for(["mpc-comets.json", "mpc-comets.txt"])(
  "%s gives no H, since a comet's is not its size",
  async (name) => {
    const { asteroids } = await readAll(textOf(formText(name)));
    expect(asteroids[0]).not.toHaveProperty("absoluteMagnitude");
  },
);

test("a figure that cannot be read is not stated, and refuses no row", async () => {
  const rows = ["21.5,0", ",", "99.99,E", "n/a,12"].map((cells) => `60600,2.1,0.1,4,71,203,18,${cells}`);
  const { asteroids } = await readAll(
    textOf(["epoch,a,e,i,node,peri,ma,H (mag),condition_code", ...rows].join("\n")),
  );
  expect(asteroids.map(propertiesOf)).toEqual([[21.5, 0], ...Array(3).fill([undefined, undefined])]);
});

test.for([
  ["MPCORB.DAT", 3.4, 0],
  ["astorb-excerpt.dat", 3.34, undefined],
  ["horizons-ceres-range.txt", 3.33, undefined],
  ["kaggle-nasa.csv", 21.6, 5],
  ["neocc-433.ke1", 10.819, 0],
  ["sbdb.csv", 7.3, 3],
  ["sbdb-query-api.json", 7.18, undefined],
])("the published %s gives H and U", async ([name, ...expected], context) => {
  needsData(context);
  const { asteroids } = await readAll(openText(join(dataFolder, "element-files", name)));
  expect(propertiesOf(asteroids[0])).toEqual(expected);
});
