import { createContext, use, useMemo, type ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Panel } from "../../ui/layout.tsx";
import { Empty, ErrorNotice } from "../../ui/states.tsx";

const VIEWER = graphql(`
  query Viewer {
    session {
      role
      member {
        name
      }
    }
  }
`);

interface Viewer {
  /** Null on an installation that needs no token. */
  readonly name: string | null;
  readonly canWrite: boolean;
  readonly isAdmin: boolean;
}

const ViewerContext = createContext<Viewer>({ name: null, canWrite: false, isAdmin: false });

/** It waits for the role, so that no button arrives late and moves the page. */
export function ViewerProvider({ children }: { children: ReactNode }): ReactNode {
  const { data, error } = useQuery(VIEWER, {});
  const viewer = useMemo(() => {
    if (!data) return undefined;
    const { member, role } = data.session;
    return { name: member?.name ?? null, canWrite: role !== "VIEWER", isAdmin: role === "ADMIN" };
  }, [data]);
  return viewer ? <ViewerContext value={viewer}>{children}</ViewerContext> : <ErrorNotice error={error} />;
}

export function useViewer(): Viewer {
  return use(ViewerContext);
}

export function RequireWriteAccess({ children }: { children: ReactNode }): ReactNode {
  if (useViewer().canWrite) return children;
  return (
    <Panel>
      <Empty title="Viewers cannot do this">
        You can read and export everything. An admin can make you a member.
      </Empty>
    </Panel>
  );
}
