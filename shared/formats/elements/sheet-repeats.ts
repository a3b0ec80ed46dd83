import { quote } from "../../errors.ts";
import { ELEMENT_FIELDS } from "../../problem/asteroid.ts";
import type { Asteroid } from "../../problem/instance.ts";
import type { ReadingLog } from "../reading.ts";
import { invalidFile } from "../text/refusal.ts";

/** The sheets of a workbook may be parts of a list, or a list and a choice from it, or two versions of it. */
export class SheetRepeats {
  private readonly log: ReadingLog;
  private readonly byOrbit = new Map<string, string>();
  private readonly byName = new Map<string, string>();
  private hasSeveral?: boolean;

  constructor(log: ReadingLog) {
    this.log = log;
  }

  /** Whether an earlier sheet has this orbit. Two versions of a body are refused, unless the user chose both. */
  isRepeat(asteroid: Asteroid, sheet: string, line: number): boolean {
    const { log } = this;
    if (!(this.hasSeveral ??= log.reading.sheets.filter(({ read }) => read).length > 1)) return false;
    const orbit = ELEMENT_FIELDS.map((field) => asteroid[field]).join();
    const [withOrbit, withName] = [this.byOrbit.get(orbit) ?? sheet, this.byName.get(asteroid.name) ?? sheet];
    if (withOrbit !== sheet) {
      log.warn(`Rows that the sheet ${quote(withOrbit)} has too are read only once.`);
      return true;
    }
    if (withName !== sheet && !log.choices.sheets?.length) {
      throw invalidFile(
        `Line ${line}: ${quote(asteroid.name)} is on the sheet ${quote(withName)} too, with other elements. Choose the sheets to read (--sheet).`,
      );
    }
    this.byOrbit.set(orbit, sheet);
    this.byName.set(asteroid.name, withName);
    return false;
  }
}
