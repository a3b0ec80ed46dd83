"use client";

import type { ReactNode } from "react";
import { MAX_BUDGET } from "../../../shared/limits.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { Filters, Select, type Options } from "../../ui/field.tsx";
import { fixed, sentenceCase } from "../../ui/format.ts";
import { Page, Panel } from "../../ui/layout.tsx";
import { Empty, Loading, Notice } from "../../ui/states.tsx";
import { numberIn, oneOf, useUrl } from "../../ui/url.tsx";
import { Answer } from "../comparison/answer.tsx";
import { describeInstances } from "../experiments/describe.ts";
import { STANDINGS, type Standings, type Terms } from "./operations.ts";
import { Ranking } from "./ranking.tsx";

/** Each list offers what has been run with the choices before it, and a choice clears those after it. */
function TermsFilters({ used, figures }: { used: readonly Terms[]; figures: Standings }): ReactNode {
  const { params, setParams } = useUrl();
  const { availableInstances: instances, objective } = figures;
  // With no entry there is nothing to tell the budget by.
  const budget =
    figures.countedRuns > 0 ? figures.evaluations : Number(params.get("budget") ?? used[0].budget);
  const shown: Terms = { instances, objective, budget, setting: figures.setting ?? "UNINFORMED" };
  const onInstances = [shown, ...used].filter((terms) =>
    instances.every((name) => terms.instances.includes(name)),
  );
  const offered = (
    all: readonly Terms[],
    option: (terms: Terms) => readonly [string, string],
  ): Options<string> => [...new Map(all.map(option))];
  const setOption = (terms: Terms): [string, string] => [
    JSON.stringify([terms.objective, ...terms.instances]),
    describeInstances(terms.instances) +
      (terms.objective === DEFAULT_OBJECTIVE ? "" : `, under ${terms.objective}`),
  ];
  const kept = { instance: instances, objective };
  return (
    <Filters>
      <Select
        label="Instances"
        options={offered([...used, shown], setOption)}
        value={setOption(shown)[0]}
        onChange={(chosen) => {
          const [own, ...names] = JSON.parse(chosen) as string[];
          setParams({ objective: own, instance: names, budget: null, setting: null });
        }}
      />
      <Select
        label="Budget, evaluations"
        options={offered(
          [...onInstances].sort((a, b) => a.budget - b.budget),
          (terms) => [String(terms.budget), fixed(terms.budget)],
        )}
        value={String(budget)}
        onChange={(chosen) => setParams({ ...kept, budget: chosen, setting: null })}
      />
      <Select
        label="Setting"
        options={["UNINFORMED", "INFORMED"].map((setting) => [setting, sentenceCase(setting)])}
        value={shown.setting}
        onChange={(setting) => setParams({ ...kept, budget: String(budget), setting })}
      />
    </Filters>
  );
}

export function StandingsPage(): ReactNode {
  const { params } = useUrl();
  const budget = numberIn(params.get("budget"), 1, MAX_BUDGET);
  const input = {
    instances: params.has("instance") ? params.getAll("instance") : null,
    budget: budget && Math.round(budget),
    setting: oneOf(params.get("setting"), ["UNINFORMED", "INFORMED"] as const),
    objective: params.get("objective"),
  };
  const { data, error } = useQuery(STANDINGS, { input });
  let content = (
    <Panel>
      <Loading rows={8} />
    </Panel>
  );
  if (error)
    content = (
      <Notice tone="bad" actions={<ButtonLink href="/standings/">Reset the view</ButtonLink>}>
        {error.message}
      </Notice>
    );
  else if (data?.standingsTerms.length === 0)
    content = (
      <Panel>
        <Empty title="No standings yet">
          Every algorithm that is run here is ranked against those run on equal terms.
        </Empty>
      </Panel>
    );
  else if (data)
    content = (
      <>
        <Panel>
          <TermsFilters used={data.standingsTerms} figures={data.standings} />
        </Panel>
        <Answer figures={data.standings} />
        {data.standings.series.length > 0 && <Ranking figures={data.standings} />}
      </>
    );
  return (
    <Page
      title="Standings"
      lead="Every algorithm that the team has run with the same instances, budget and setting."
    >
      {content}
    </Page>
  );
}
