// Many tables give the size of an orbit twice, as a and q, and the place on it twice, as M and the time of perihelion.
import { quote } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import { meanMotionDegPerDay } from "../../orbits/mean-motion.ts";
import type { Asteroid } from "../../problem/instance.ts";
import type { ReadingLog } from "../reading.ts";
import { isBlank, resolutionOf, toNumber } from "../text/numbers.ts";
import type { Column } from "./columns.ts";
import { attempt } from "./dates.ts";
import { parseMoment } from "./epoch.ts";
import type { RowCells } from "./source.ts";
import { inOurUnits } from "./titles.ts";

/** Beyond what the rounding of the cells explains. Sound catalogues agree far better. */
const [MAX_SIZE_SHARE, MAX_ANOMALY_DEG] = [1e-3, 0.5];
/** Room for an average that was rounded to three digits. */
const AVERAGE_SHARE = 0.005;

/** Counts the rows that contradict themselves. Which cell is wrong is unknown, so the rows are read all the same. */
export class CrossChecks {
  private readonly faults = new Map<string, { line: number; count: number }>();
  private readonly sums = { rows: 0, aAu: 0, e: 0, iDeg: 0, nodeDeg: 0 };
  private first: Asteroid | null = null;
  private last: Asteroid | null = null;
  private lastLine = 0;

  add({ cells, columns }: RowCells, asteroid: Asteroid, line: number): void {
    const { aAu, e, epochMjd, meanAnomalyDeg } = asteroid;
    const { sums } = this;
    sums.rows++;
    sums.aAu += aAu;
    sums.e += e;
    sums.iDeg += asteroid.iDeg;
    sums.nodeDeg += asteroid.nodeDeg;
    this.first ??= asteroid;
    this.last = asteroid;
    this.lastLine = line;
    if (columns.qAu.length === 0 && columns.perihelionMjd.length === 0) return;
    const isGiven = (column?: Column): boolean => !!column && !isBlank(cells[column.index]);
    const step = ({ index, unit }: Column): number => inOurUnits(resolutionOf(cells[index]), unit);
    const [[a], [q], [anomaly], [perihelion]] = [
      columns.aAu,
      columns.qAu,
      columns.meanAnomalyDeg,
      columns.perihelionMjd,
    ];

    if (isGiven(a) && isGiven(q)) {
      const excess =
        Math.abs(inOurUnits(toNumber(cells[q.index]), q.unit) - aAu * (1 - e)) - MAX_SIZE_SHARE * aAu;
      if (excess > 0 && excess > step(q) + step(a) + aAu * step(columns.e[0]))
        this.count(
          line,
          `Column ${quote(q.title)} is not a·(1 − e)`,
          `Columns ${quote(a.title)} and ${quote(columns.e[0].title)} are read: check all three.`,
        );
    }
    if (isGiven(anomaly) && isGiven(perihelion) && isGiven(a ?? q)) {
      const text = cells[perihelion.index];
      const motion = meanMotionDegPerDay(aAu);
      const sweptDeg = motion * (epochMjd - attempt(() => parseMoment(text, perihelion.unit)));
      const apartDeg = Math.abs(sweptDeg - meanAnomalyDeg) % 360;
      const excess = Math.min(apartDeg, 360 - apartDeg) - MAX_ANOMALY_DEG;
      if (!(excess > 0)) return;
      const sizeShare = a ? step(a) / aAu : step(q) / (aAu * (1 - e)) + step(columns.e[0]) / (1 - e);
      if (
        excess >
        step(anomaly) + motion * (resolutionOf(text) || 1) + 1.5 * sizeShare * Math.abs(sweptDeg)
      ) {
        this.count(
          line,
          `Column ${quote(anomaly.title)} does not follow from the epoch and ${quote(perihelion.title)}`,
          `Columns ${quote(anomaly.title)} and ${quote(columns.epochMjd[0].title)} are read: check both.`,
        );
      }
    }
  }

  end(log: ReadingLog): void {
    for (const [key, { line, count }] of this.faults) {
      const [fault, advice] = key.split("\n");
      log.warn(
        `Line ${line}: ${fault}${count > 1 ? `, here and in ${formatCount(count - 1)} more` : ""}. ${advice}`,
      );
    }
    this.faults.clear();
    if (this.isAverage(this.last) && !this.isAverage(this.first))
      log.warn(
        `Line ${this.lastLine}: The last row is the average of the others, but is read as an asteroid. If it is none, remove it.`,
      );
  }

  /** A row of averages may have no label, or one in any language. */
  private isAverage(row: Asteroid | null): boolean {
    const { sums } = this;
    return (["aAu", "e", "iDeg", "nodeDeg"] as const).every(
      (field) =>
        row && Math.abs(sums.rows * row[field] - sums[field]) <= AVERAGE_SHARE * Math.abs(sums[field]),
    );
  }

  private count(line: number, fault: string, advice: string): void {
    const key = `${fault}\n${advice}`;
    const earlier = this.faults.get(key);
    this.faults.set(key, { line: earlier?.line ?? line, count: (earlier?.count ?? 0) + 1 });
  }
}
