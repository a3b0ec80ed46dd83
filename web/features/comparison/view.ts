import type { ResultOf, VariablesOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";
import type { SeriesStyle } from "../../ui/series-style.ts";
import { numberIn, oneOf } from "../../ui/url.tsx";
import { SWEEPS } from "./sweep-fragment.ts";
import { MAX_BUDGET } from "../../../shared/limits.ts";

export const COMPARISON = graphql(
  `
    query Comparison($input: ComparisonInput!, $curve: String) {
      comparison(input: $input) {
        ...Sweeps
        objective
        evaluations
        maxEvaluations
        countedRuns
        plannedRuns
        availableInstances
        baseline {
          id
          label
        }
        availableSeries {
          id
          label
          algorithm
          setting
        }
        series {
          id
          setting
          variants {
            id
          }
        }
        excluded {
          label
        }
        rows {
          instance
          size
          referenceValue
          cells {
            seriesId
            runs
            plannedRuns
            arpd
            mean
            standardDeviation
            best
            isBest
            paper {
              arpd
              best
            }
            test {
              verdict
              adjustedPValue
              a12
            }
          }
        }
        standings {
          seriesId
          meanArpd
          meanRank
          wins
          ties
          losses
        }
        boxes {
          seriesId
          size
          lowerWhisker
          lowerQuartile
          median
          upperQuartile
          upperWhisker
          outliers
        }
        convergence(instance: $curve) {
          relative
          evaluations
          bands {
            seriesId
            lowerQuartile
            median
            upperQuartile
          }
        }
        ecdf(instance: $curve) {
          evaluations
          targetsPercent
          curves {
            seriesId
            share
          }
        }
      }
    }
  `,
  [SWEEPS],
);

export type ComparisonData = ResultOf<typeof COMPARISON>["comparison"];
export type ComparisonInput = VariablesOf<typeof COMPARISON>["input"];

/** What every table and chart is given. */
export interface ViewProps {
  readonly figures: ComparisonData;
  /** One for each of `figures.series`, in order. */
  readonly seriesStyles: readonly SeriesStyle[];
}

/** The choices of the controls, which the URL holds. */
export interface View {
  readonly input: ComparisonInput;
  /** The instance of the convergence and ECDF charts, or null for all. */
  readonly curve: string | null;
  readonly singleRuns: boolean;
}

export const DEFAULT_VIEW = {
  setting: null,
  baseline: null,
  budget: null,
  series: null,
  instance: null,
  holm: null,
  paper: null,
  curve: null,
  single: null,
};

export function readView(experiments: string[], params: URLSearchParams): View {
  const budget = numberIn(params.get("budget"), 1, MAX_BUDGET);
  const some = (name: string): string[] | undefined => (params.has(name) ? params.getAll(name) : undefined);
  // A control may offer what has just been hidden, for as long as the old picture stays.
  const ifShown = (name: string, list: string): string | null => {
    const value = params.get(name);
    return value !== null && some(list)?.includes(value) === false ? null : value;
  };
  const curve = ifShown("curve", "instance");
  return {
    input: {
      experiments,
      setting: oneOf(params.get("setting"), ["UNINFORMED", "INFORMED"] as const),
      baseline: ifShown("baseline", "series"),
      evaluations: budget && Math.round(budget),
      series: some("series"),
      instances: some("instance"),
      holm: params.has("holm"),
      // Beside the paper's ARPD, ours must be measured from the same value.
      reference: params.get("paper") === "off" ? "TABLE" : "PAPER",
    },
    curve,
    singleRuns: params.has("single") && curve !== null,
  };
}

/** Pairs a chart's items with their styles. A series with no run has no item. */
export function withStyles<Item extends { seriesId: string }>(
  items: readonly Item[],
  seriesStyles: readonly SeriesStyle[],
): [Item, SeriesStyle][] {
  return items.flatMap((item) =>
    seriesStyles
      .filter(({ id }) => id === item.seriesId)
      .map((seriesStyle): [Item, SeriesStyle] => [item, seriesStyle]),
  );
}

export function waitingText({ countedRuns }: ComparisonData): string | false {
  return countedRuns === 0 && "No run has completed yet";
}
