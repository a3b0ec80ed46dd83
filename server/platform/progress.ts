/** How far a download or an import is. */
export interface ProgressStep {
  readonly step: string;
  /** From 0 to 1. */
  readonly progress: number;
}
