// Tables 1 to 4 of the paper cited below (CC BY 4.0). They are shown beside our results and enter no statistic.
import { PAPER_INSTANCES } from "../problem/generator.ts";

export const PAPER_CITATION =
  "V. Santucci, An Iterative Optimization Algorithm for Planning Spacecraft Pathways Through Asteroids, " +
  "Applied Sciences 14, 10987 (2024)";

export const PAPER_OBJECTIVE = "arp-2022";
export const PAPER_BUDGET = 400;
export const PAPER_REPETITIONS = 30;

/** The paper compares algorithms in two settings, each with its own tables and its own best values. */
export type Setting = "UNINFORMED" | "INFORMED";

export function settingOf(algorithm: string, informed: boolean): Setting {
  return informed || algorithm === "gnn" ? "INFORMED" : "UNINFORMED";
}

export const PAPER_COLUMNS: Record<Setting, readonly string[]> = {
  UNINFORMED: ["fat-rls", "cego", "umm", "rs"],
  INFORMED: ["fat-rls", "cego", "umm", "gnn"],
};

// A row for each of PAPER_INSTANCES: the four ARPDs (Table 1 or 3), then the four best values (Table 2 or 4).
const ROWS: Record<Setting, readonly (readonly number[])[]> = {
  UNINFORMED: [
    [13.9, 9.39, 12.11, 20.92, 346.7, 346.7, 346.7, 389.6],
    [16.13, 6.55, 11.3, 15.53, 329.4, 324.7, 329.9, 343.6],
    [12.84, 13.8, 17.66, 25.89, 505.4, 515.7, 516.9, 583.1],
    [10.64, 13.08, 15.57, 23.53, 515.1, 523.7, 530.7, 573.0],
    [10.31, 15.35, 20.42, 25.59, 698.9, 726.9, 729.1, 777.8],
    [14.95, 24.08, 29.63, 32.66, 676.3, 730.8, 810.1, 813.2],
    [14.42, 25.25, 28.6, 34.01, 837.4, 945.9, 966.8, 1075.1],
    [9.46, 20.26, 25.47, 28.19, 889.0, 988.7, 1028.7, 1089.6],
    [7.56, 19.75, 26.82, 27.77, 1062.3, 1183.0, 1260.6, 1271.0],
    [9.15, 20.28, 23.89, 27.36, 1098.2, 1212.1, 1232.8, 1344.2],
  ],
  INFORMED: [
    [9.97, 8.12, 10.29, 12.86, 381.3, 346.7, 381.3, 391.3],
    [19.69, 9.59, 18.54, 22.67, 385.4, 324.7, 367.6, 398.3],
    [1.08, 1.28, 2.21, 3.51, 493.1, 491.4, 490.9, 508.1],
    [3.11, 2.6, 6.38, 12.5, 512.3, 519.9, 532.0, 576.4],
    [6.45, 6.92, 15.71, 22.12, 689.3, 707.2, 729.7, 841.7],
    [1.29, 1.42, 4.93, 5.98, 659.1, 652.5, 672.8, 691.5],
    [6.34, 9.46, 14.45, 17.5, 805.3, 865.7, 895.8, 946.3],
    [1.62, 8.18, 12.93, 13.72, 807.5, 863.7, 885.7, 918.3],
    [3.43, 3.75, 6.71, 8.27, 1045.3, 1065.2, 1093.9, 1131.7],
    [1.93, 1.65, 6.85, 7.63, 959.6, 952.1, 1002.0, 1024.7],
  ],
};

export interface PaperFigures {
  readonly arpd: number;
  readonly best: number;
  /** Not printed in the paper: it follows from the ARPD and the best value of the table. */
  readonly mean: number;
  /** What the ARPD is measured from. */
  readonly reference: number;
}

export function paperFigures(instance: string, algorithm: string, informed: boolean): PaperFigures | null {
  const setting = settingOf(algorithm, informed);
  const row = ROWS[setting][PAPER_INSTANCES.indexOf(instance)];
  const column = PAPER_COLUMNS[setting].indexOf(algorithm);
  if (!row || column < 0) return null;
  const reference = Math.min(...row.slice(4));
  return { arpd: row[column], best: row[column + 4], mean: reference * (1 + row[column] / 100), reference };
}

/** The lowest value in the paper for an instance, in one setting or in both. */
export function paperBest(instance: string, setting?: Setting | null): number | null {
  const row = PAPER_INSTANCES.indexOf(instance);
  const tables = setting ? [ROWS[setting]] : Object.values(ROWS);
  return row < 0 ? null : Math.min(...tables.flatMap((rows) => rows[row].slice(4)));
}

/** Every evaluation behind the CEGO, UMM, RS and GNN columns of the paper comes from this work. */
export const PUBLISHED_SOURCE = "López-Ibáñez, Chicano and Gil-Merino (2022)";

/** What stands for those runs among the names that an experiment is compared against. */
export const PUBLISHED = "published";
