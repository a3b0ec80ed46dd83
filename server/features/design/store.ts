import type { DesignRequest } from "../../../shared/design/design-problem.ts";
import type { DesignedTour } from "../../../shared/design/design.ts";
import type { SearchSettings } from "../../../shared/search/settings.ts";
import type { Improvement } from "../../../shared/problem/improvement.ts";
import type { Mission } from "../../../shared/problem/instance.ts";
import type { Queries } from "../../platform/database/client.ts";
import type { Design } from "../../platform/database/generated/client.ts";
import { requireFound, toRowId } from "../../platform/validation.ts";

export interface StoredRequest extends DesignRequest {
  readonly rows: readonly number[] | null;
  /** Whether rows count as in the file, and not among those that were read. */
  readonly fileRows?: boolean;
  readonly fileName?: string | null;
  readonly settings: SearchSettings;
}

/** A search as it stands. */
export interface DesignSnapshot {
  readonly progress: number;
  readonly seconds: number;
  readonly legsSolved: number;
  readonly work: number;
  readonly tours: readonly (DesignedTour & { readonly runId?: number })[];
  readonly improvements: readonly Improvement[];
  readonly notes: readonly string[];
  /** In place of the request's, since an epoch in the catalogue may rule out its orbits. arplab 0.2 stored none. */
  readonly mission?: Mission;
}

export interface DesignRow extends Omit<Design, "request" | "snapshot"> {
  readonly request: StoredRequest;
  readonly snapshot: DesignSnapshot | null;
}

export async function findDesigns(
  db: Queries,
  query: Parameters<Queries["design"]["findMany"]>[0],
): Promise<DesignRow[]> {
  return (await db.design.findMany(query)) as unknown as DesignRow[];
}

export async function findDesign(db: Queries, id: string | number): Promise<DesignRow | null> {
  return (await findDesigns(db, { where: { id: toRowId(String(id)) } })).at(0) ?? null;
}

export async function requireDesign(db: Queries, id: string | number): Promise<DesignRow> {
  return requireFound(await findDesign(db, id), "design", id);
}

export function nameOf({ id, name }: DesignRow): string {
  return name ?? `Design ${id}`;
}
