import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { pluralise } from "../../ui/format.ts";
import { Notice } from "../../ui/states.tsx";
import { useUrl } from "../../ui/url.tsx";
import type { ComparisonInput } from "./view.ts";

const MAX_OFFERED = 10;

const CHOICES = graphql(`
  query ComparisonChoices($input: ComparisonInput!) {
    comparison(input: $input) {
      series {
        id
      }
    }
  }
`);

/** The way to a view that can be shown, whose chips then offer the rest. */
export function TooLarge({ input, message }: { input: ComparisonInput; message: string }): ReactNode {
  const { setParams } = useUrl();
  const ids = useQuery(CHOICES, { input }).data?.comparison.series.map(({ id }) => id) ?? [];
  const fewer = ids.slice(0, Math.min(MAX_OFFERED, Math.floor(ids.length / 2)));
  return (
    <Notice
      tone="bad"
      actions={
        fewer.length > 0 && (
          <Button onClick={() => setParams({ series: fewer, baseline: null })}>
            Start with {pluralise(fewer.length, "algorithm")}
          </Button>
        )
      }
    >
      {message}
    </Notice>
  );
}
