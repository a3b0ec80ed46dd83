/** A value below all before it. The first evaluation is one. */
export interface Improvement {
  /** 1-based. */
  readonly evaluation: number;
  readonly value: number;
}
