import type { ReactNode } from "react";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useAction } from "../../api/use-action.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { Card, Columns, Row } from "../../ui/layout.tsx";
import { Logo } from "../../ui/logo.tsx";
import { ErrorNotice } from "../../ui/states.tsx";
import { experimentHref } from "../../ui/url.tsx";
import { RequireWriteAccess } from "../access/viewer.tsx";
import styles from "./home.module.css";

const START_DEMO = graphql(`
  mutation StartDemo($requestId: String) {
    startDemo(requestId: $requestId) {
      id
    }
  }
`);

export function Welcome(): ReactNode {
  const action = useAction();
  const startDemo = async (): Promise<string> => experimentHref((await mutate(START_DEMO, {})).startDemo.id);
  return (
    <div className={styles.welcome}>
      <title>Welcome · arplab</title>
      <header>
        <Logo sizePx={56} />
        <h1>Find the cheapest way through the asteroids</h1>
        <p>
          Run algorithms on the Asteroid Routing Problem, watch them converge, and compare them with the
          published results. Nothing has been run here yet.
        </p>
      </header>
      <RequireWriteAccess>
        <Columns minRem={16}>
          <Card title="Try the demo">
            <p>
              Five algorithms on four instances. The tables and charts fill in as you watch, with no download.
            </p>
            <Row>
              <Button
                tone="primary"
                icon="play"
                busy={action.busy}
                onClick={() => action.runAndGo(startDemo)}
              >
                Run the demo
              </Button>
            </Row>
          </Card>
          <Card title="Check the published results">
            <p>
              Run the protocol of Santucci (2024) on the real benchmark, with the paper&apos;s figures beside
              yours.
            </p>
            <Row>
              <ButtonLink href="/reproduce/">Reproduce the paper</ButtonLink>
            </Row>
          </Card>
          <Card title="Run your own">
            <p>Choose instances and algorithms yourself, or plan a tour of asteroids from your own file.</p>
            <Row>
              <ButtonLink href="/experiments/new/">New experiment</ButtonLink>
              <ButtonLink href="/instances/new/">Add asteroids</ButtonLink>
              <ButtonLink href="/design/">Design a mission</ButtonLink>
            </Row>
          </Card>
        </Columns>
        <ErrorNotice error={action.error} />
      </RequireWriteAccess>
    </div>
  );
}
