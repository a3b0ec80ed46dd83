"use client";

import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { Checkbox, SearchField } from "../../ui/field.tsx";
import { pluralise } from "../../ui/format.ts";
import { Card, Page, Panel } from "../../ui/layout.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { useUrl } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { KIND_NAMES } from "../experiments/summary.ts";
import styles from "./comparison.module.css";
import { Comparison } from "./comparison.tsx";
import { useChosenExperiments, CHOICE } from "./chosen-experiments.ts";
import { DEFAULT_VIEW } from "./view.ts";

const CHOICES = graphql(
  `
    query CompareChoices($search: String) {
      experiments(first: 200, filter: { search: $search }) {
        nodes {
          ...Choice
        }
      }
    }
  `,
  [CHOICE],
);

export function ComparePage(): ReactNode {
  const { params, setParams } = useUrl();
  const { canWrite } = useViewer();
  const ids = params.getAll("id");
  const search = params.get("search");
  const result = useQuery(CHOICES, { search });
  const known = useChosenExperiments(ids).data;
  const chosen = known?.filter(({ id }) => ids.includes(id)) ?? [];
  const choose = (id: string, on: boolean): void =>
    setParams({ ...DEFAULT_VIEW, id: on ? [...ids, id] : ids.filter((other) => other !== id) });
  return (
    <Page
      title="Compare"
      lead="Put experiments and imported runs side by side. Runs with the same settings are pooled, and each seed counts once."
      actions={canWrite && <ButtonLink href="/import/">Import runs</ButtonLink>}
    >
      <Card
        title="Experiments"
        hint={`${ids.length} selected. They must have the same objective.`}
        actions={
          <SearchField
            inline
            label="Find by name"
            placeholder="Find by name"
            value={search ?? ""}
            onChange={(text) => setParams({ search: text })}
          />
        }
      >
        <Loaded result={result}>
          {({ experiments: { nodes } }) => {
            const unlisted = chosen.filter(({ id }) => !nodes.some((node) => node.id === id));
            const choices = [
              ...unlisted,
              ...nodes.filter(({ id, kind }) => kind !== "PLAN" || ids.includes(id)),
            ];
            if (choices.length === 0)
              return <Empty title={search ? "No experiment matches" : "There is nothing to compare yet"} />;
            return (
              <div className={styles.choices}>
                {choices.map(({ id, name, kind, objective, counts }) => (
                  <Checkbox
                    key={id}
                    label={
                      <span>
                        {name}
                        <small>
                          {KIND_NAMES[kind]} · {pluralise(counts.completed, "run")} · {objective}
                        </small>
                      </span>
                    }
                    value={ids.includes(id)}
                    disabled={!ids.includes(id) && chosen.some((one) => one.objective !== objective)}
                    onChange={(on) => choose(id, on)}
                  />
                ))}
              </div>
            );
          }}
        </Loaded>
      </Card>
      {ids.length > 0 ? (
        <Comparison experiments={ids.join()} />
      ) : (
        <Panel>
          <Empty title="Select one or more experiments">
            Their tables, box plots, convergence, ECDF and ranks appear here.
          </Empty>
        </Panel>
      )}
    </Page>
  );
}
