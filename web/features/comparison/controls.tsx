import { useId, type ReactNode } from "react";
import { PAPER_OBJECTIVE } from "../../../shared/paper/tables.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { Chip } from "../../ui/button.tsx";
import { Checkbox, Segmented, Select } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { SeriesName } from "../../ui/series.tsx";
import { oneOf, useUrl } from "../../ui/url.tsx";
import { useDraft } from "../../ui/use-draft.ts";
import styles from "./comparison.module.css";
import type { View, ViewProps } from "./view.ts";

const SETTINGS = [
  ["UNINFORMED", "Uninformed"],
  ["INFORMED", "Informed"],
  ["BOTH", "Both"],
] as const;

function CutSlider({ evaluations, most }: { evaluations: number; most: number }): ReactNode {
  const id = useId();
  const { setParams } = useUrl();
  const [shown, show] = useDraft(evaluations, (value) =>
    setParams({ cut: value < most ? String(value) : null, budget: null }),
  );
  return (
    <div className={styles.cut}>
      <div>
        <label htmlFor={id}>Cut runs short at</label>
        <span>
          <strong>{fixed(shown)}</strong> evaluations of a budget of {fixed(most)}
        </span>
      </div>
      <input
        id={id}
        type="range"
        min={1}
        max={most}
        value={shown}
        onChange={({ target }) => show(target.valueAsNumber)}
      />
    </div>
  );
}

/** These act on every table and chart, so they stay in sight. */
export function Controls({
  figures,
  seriesStyles,
  view: { input, withPaper },
}: ViewProps & { view: View }): ReactNode {
  const { params, setParams } = useUrl();
  const { availableSeries, availableInstances, objective, baseline, maxEvaluations } = figures;
  const hasBothSettings = new Set(availableSeries.map(({ setting }) => setting)).size > 1;
  const isInPaper =
    objective === PAPER_OBJECTIVE && availableInstances.some((name) => PAPER_INSTANCES.includes(name));
  return (
    <section aria-label="What to compare" className={styles.controls}>
      {hasBothSettings && (
        <Segmented
          label="Setting"
          options={SETTINGS}
          value={
            oneOf(
              params.get("setting"),
              SETTINGS.map(([name]) => name),
            ) ??
            figures.setting ??
            "BOTH"
          }
          onChange={(setting) => setParams({ setting, baseline: null, series: null })}
        />
      )}
      <div className={styles.baseline}>
        <Select
          label="Baseline"
          options={seriesStyles.map(({ id, label }) => [id, label] as const)}
          value={input.baseline ?? baseline?.id ?? ""}
          onChange={(id) => setParams({ baseline: id, ...(figures.setting && { setting: figures.setting }) })}
        />
      </div>
      <CutSlider
        evaluations={Math.min(input.evaluations ?? Infinity, maxEvaluations)}
        most={maxEvaluations}
      />
      <Checkbox
        label="Holm correction of marks"
        value={Boolean(input.holm)}
        onChange={(on) => setParams({ holm: on ? "on" : null })}
      />
      {isInPaper && (
        <>
          <Checkbox
            label="Published figures"
            value={withPaper}
            onChange={(on) => setParams({ paper: on ? null : "off" })}
          />
          <Checkbox
            label="Measure from the paper's best"
            value={input.reference === "PAPER"}
            onChange={(on) => setParams({ reference: on ? "paper" : null })}
          />
        </>
      )}
    </section>
  );
}

/** Null stands for all. Switching off the last one brings all back. */
function toggled(all: readonly string[], chosen: readonly string[], one: string): string[] | null {
  const next = all.filter((item) => chosen.includes(item) !== (item === one));
  return next.length === 0 || next.length === all.length ? null : next;
}

export function SeriesFilters({
  figures,
  seriesStyles,
  view: { input, curve },
}: ViewProps & { view: View }): ReactNode {
  const { setParams } = useUrl();
  const { availableSeries, availableInstances } = figures;
  const offered = seriesStyles.filter(
    (_, index) => !figures.setting || availableSeries[index].setting === figures.setting,
  );
  const ids = offered.map(({ id }) => id);
  const series = input.series ?? ids;
  const instances = input.instances ?? availableInstances;
  return (
    <div className={styles.selection}>
      <div role="group" aria-label="Algorithms shown">
        {offered.map((seriesStyle) => (
          <Chip
            key={seriesStyle.id}
            pressed={series.includes(seriesStyle.id)}
            onClick={() =>
              setParams({
                ...(figures.setting && { setting: figures.setting }),
                series: toggled(ids, series, seriesStyle.id),
                ...(input.baseline === seriesStyle.id && { baseline: null }),
              })
            }
          >
            <SeriesName seriesStyle={seriesStyle} />
          </Chip>
        ))}
      </div>
      <div role="group" aria-label="Instances shown">
        {availableInstances.map((name) => (
          <Chip
            key={name}
            pressed={instances.includes(name)}
            onClick={() =>
              setParams({
                instance: toggled(availableInstances, instances, name),
                ...(curve === name && { curve: null, single: null }),
              })
            }
          >
            {name}
          </Chip>
        ))}
      </div>
    </div>
  );
}
