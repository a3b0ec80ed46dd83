import { ArpError, type ErrorCode } from "../../../../shared/errors.ts";
import type { Reading } from "../../../../shared/formats/reading.ts";
import type { Problem } from "../../../../shared/problem/problem.ts";
import type { Export } from "../../../features/exchange/export/files.ts";
import type { ImportSettings } from "../../../features/exchange/import/import-file.ts";
import type { ImportReport } from "../../../features/exchange/import/store.ts";
import type { ToursRequest } from "../../../features/external/evaluate.ts";
import type { ProgressStep } from "../../../platform/progress.ts";

type Report = (step: ProgressStep) => void;

export interface ListedExperiment {
  readonly id: number | string;
  readonly name: string;
  readonly status: string;
  readonly counts: { readonly completed: number; readonly total: number };
}

/** Where experiments are stored: the local database or a team's server. A command does not know which. */
export interface Client {
  /** The dashboard's address, if it is known. */
  readonly url?: string;
  /** Runs a GraphQL operation, and gives the value of its one field. */
  call<Answer>(operation: string, variables?: object): Promise<Answer>;
  /** Charges tours to a run. `values` are what the program was told. */
  record(request: ToursRequest, values: number[], problem: Problem): Promise<void>;
  /** The oldest first. */
  listExperiments(): Promise<ListedExperiment[]>;
  /** The file at an address under /exports. */
  download(steps: readonly string[], query?: URLSearchParams): Promise<Export>;
  importFile(path: string, settings: ImportSettings, report: Report): Promise<ImportReport>;
  previewFile(path: string, settings: ImportSettings, report: Report): Promise<Reading>;
  importPublished(report: Report): Promise<ImportReport>;
  fetchCatalog(report: Report): Promise<unknown>;
  /** Sees to it, if it can, that someone works on the queue. */
  ensureWorker(threads: number): Promise<void>;
  close(): Promise<void>;
  /** In place of `close`, for a process that is about to exit without waiting. */
  release(): Promise<void>;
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
  client: Client,
  query: string,
  variables: object,
): AsyncGenerator<Node> {
  for (let after: string | null = null; ;) {
    const { nodes, pageInfo }: Page<Node> = await client.call(query, { ...variables, after });
    yield* nodes;
    if (!pageInfo.hasNextPage) return;
    after = pageInfo.endCursor;
  }
}
