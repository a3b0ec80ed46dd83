import { expect, test } from "vitest";
import { algorithmColour } from "../../shared/reports/colours.ts";
import { ALGORITHMS } from "../../shared/algorithms/registry.ts";
import { BEAM } from "../../shared/planner/info.ts";

test.for(["light", "dark"])(
  "no two algorithms have the same %s colour of their own, nor a spare one",
  (theme) => {
    const own = [...ALGORITHMS, BEAM].filter(({ colour }) => colour).map(({ id }) => id);
    const colours = [...own, "a", "b", "c"].map((id) => algorithmColour(id)[theme]);
    for (const colour of colours) expect(colour).toMatch(/^#[0-9a-f]{6}$/);
    expect(new Set(colours).size).toBe(colours.length);
  },
);
