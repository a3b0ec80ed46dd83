import type { ResultOf, VariablesOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";
import type { SeriesStyle } from "../../../shared/figures/series-style.ts";
import { href, numberIn, oneOf } from "../../ui/url.tsx";
import { SWEEPS } from "./sweep-fragment.ts";
import { MAX_BUDGET } from "../../../shared/limits.ts";

export const COMPARISON = graphql(
  `
    query Comparison($input: ComparisonInput!, $curve: String, $withPaper: Boolean!) {
      comparison(input: $input) {
        ...Sweeps
        objective
        setting
        summary
        caveats
        query(withPaper: $withPaper)
        arpdCaption: caption(kind: ARPD, withPaper: $withPaper)
        bestCaption: caption(kind: BEST, withPaper: $withPaper)
        ranksCaption: caption(kind: RANKS)
        boxesCaption
        pooledInstances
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
            shortRuns
            failedRuns
            cancelledRuns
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
          timesBest
          wins
          ties
          losses
        }
        friedman {
          ranks {
            seriesId
            meanRank
          }
          groups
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
          caption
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
          caption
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
  /** Whether the tables cite the paper's own figures. */
  readonly withPaper: boolean;
  /** The instance of the convergence and ECDF charts, or null for all. */
  readonly curve: string | null;
  readonly singleRuns: boolean;
}

export const DEFAULT_VIEW = {
  setting: null,
  baseline: null,
  cut: null,
  budget: null,
  series: null,
  instance: null,
  holm: null,
  paper: null,
  reference: null,
  curve: null,
  single: null,
};

export function readView(experiments: string[], params: URLSearchParams): View {
  // Links made by arplab 0.1.0 call it `budget`.
  const cut = numberIn(params.get("cut") ?? params.get("budget"), 1, MAX_BUDGET);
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
      withBaselines: experiments.length === 1 || undefined,
      setting: oneOf(params.get("setting"), ["UNINFORMED", "INFORMED"] as const),
      // A link that names series, as from arplab 0.1.0, may name some of each setting.
      oneSetting: !["setting", "series", "baseline"].some((name) => params.has(name)),
      baseline: ifShown("baseline", "series"),
      evaluations: cut && Math.round(cut),
      series: some("series"),
      instances: some("instance"),
      holm: params.has("holm"),
      reference: params.get("reference") === "paper" ? "PAPER" : "TABLE",
    },
    withPaper: params.get("paper") !== "off",
    curve,
    singleRuns: params.has("single") && curve !== null,
  };
}

/** The address at which Compare shows this view. */
export function viewHref({ input, withPaper, curve, singleRuns }: View): string {
  const on = (isOn: unknown, word = "on"): string | null => (isOn ? word : null);
  return href("/compare/", {
    id: input.experiments,
    setting: input.setting ?? on(!input.oneSetting, "BOTH"),
    baseline: input.baseline ?? null,
    cut: on(input.evaluations, String(input.evaluations)),
    series: input.series ?? null,
    instance: input.instances ?? null,
    holm: on(input.holm),
    paper: on(!withPaper, "off"),
    reference: on(input.reference === "PAPER", "paper"),
    curve,
    single: on(singleRuns),
  });
}

export function lostRunsOf({
  failedRuns,
  cancelledRuns,
}: ComparisonData["rows"][number]["cells"][number]): number {
  return failedRuns + cancelledRuns;
}

/** Why a chart is empty. `curve` is its one instance, if it pools none. */
export function waitingText(
  { countedRuns, pooledInstances }: ComparisonData,
  curve: string | null = null,
): string | false {
  if (countedRuns === 0) return "No run has completed yet";
  return curve === null && pooledInstances.length === 0 && "No instance has a run of every algorithm shown";
}
