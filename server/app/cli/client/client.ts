import { ArpError, type ErrorCode } from "../../../../shared/errors.ts";
import type { Problem } from "../../../../shared/problem/problem.ts";
import type { ToursRequest } from "../../../features/external/evaluate.ts";

/** Where runs are stored: the local database or a team's server, through the same GraphQL operations. */
export interface Service {
  /** The dashboard's address, if it is known. */
  readonly url?: string;
  /** The value of the operation's one field. */
  call<Answer>(operation: string, variables?: object): Promise<Answer>;
  /** Charges tours to a run. `values` are what the program was told. */
  record(request: ToursRequest, values: number[], problem: Problem): Promise<void>;
  /** Sees to it, if it can, that someone works on the queue. */
  ensureWorker(): Promise<void>;
}

export interface Response {
  readonly data?: Record<string, unknown> | null;
  readonly errors?: readonly { message: string; extensions?: { code?: unknown; field?: unknown } }[];
}

export function fieldOf<Answer>({ data, errors }: Response): Answer {
  if (!errors) return Object.values(data ?? {})[0] as Answer;
  const [{ message, extensions }] = errors;
  throw new ArpError(extensions?.code as ErrorCode, message, extensions?.field as string | undefined);
}

interface Page<Node> {
  readonly nodes: Node[];
  readonly pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** Every node of a list whose query takes `$after`. */
export async function* allNodes<Node>(
  service: Service,
  query: string,
  variables: object,
): AsyncGenerator<Node> {
  for (let after: string | null = null; ;) {
    const { nodes, pageInfo }: Page<Node> = await service.call(query, { ...variables, after });
    yield* nodes;
    if (!pageInfo.hasNextPage) return;
    after = pageInfo.endCursor;
  }
}
