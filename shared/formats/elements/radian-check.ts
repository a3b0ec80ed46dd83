import { quote } from "../../errors.ts";
import type { ReadingLog } from "../reading.ts";
import { toNumber } from "../text/numbers.ts";
import { invalidFile } from "../text/refusal.ts";
import { angleColumns } from "./columns.ts";
import type { RowCells } from "./source.ts";

/** 2π, as it may have been rounded up. */
const FULL_TURN = 6.3;
/** In degrees, about two real asteroids in a million have such small angles. One row could still be made up so. */
const MIN_ROWS = 2;
/** The rest of a catalogue need not be read to be sure. */
const ENOUGH_ROWS = 1000;
/** With fewer angles in doubt, small ones are no evidence. */
const MIN_BARE_ANGLES = 3;

/** Watches for a file whose angles are in radians though its titles do not say so. */
export class RadianCheck {
  /** False as soon as one row shows degrees, as the first nearly always does. */
  isOpen = true;
  private rows = 0;
  private titles: string[] = [];
  /** Made-up orbits may have angles such as 0, 1 and 5. Nobody writes radians so. */
  private hasFractions = false;
  private readonly log: ReadingLog;

  constructor(log: ReadingLog) {
    this.log = log;
  }

  add({ cells, columns }: RowCells): void {
    if (!this.isOpen) return;
    const bare = angleColumns(columns).filter(({ unit }) => unit === "");
    const angles = bare.map(({ index }) => toNumber(cells[index]));
    this.isOpen = bare.length >= MIN_BARE_ANGLES && angles.every((angle) => Math.abs(angle) <= FULL_TURN);
    this.hasFractions ||= !angles.every(Number.isInteger);
    this.titles = bare.map(({ title }) => title);
    if (++this.rows === ENOUGH_ROWS) this.end();
  }

  end(): void {
    const isRadians = this.isOpen && this.hasFractions;
    this.isOpen = false;
    if (!isRadians) return;
    const example = (unit: string): string => quote(`${this.titles[1].split(/[([]/)[0].trim()}_${unit}`);
    const remedy =
      `State the unit in the titles ${this.titles.map(quote).join(", ")}: ` +
      `as in ${example("rad")}, or ${example("deg")} if they are in degrees.`;
    if (this.rows >= MIN_ROWS)
      throw invalidFile(
        `Every angle of ${this.rows} rows is within 2π, so they seem to be in radians. ${remedy}`,
      );
    this.log.warn(`Every angle is within 2π, as if in radians, but is read as degrees. ${remedy}`);
  }
}
