import type { Assignments, InputFlags, Tolerances } from "../../flags.js";

export interface ParametricFlags extends InputFlags {
  readonly rhs?: Assignments;
  readonly cost?: Assignments;
  readonly from?: string;
  readonly to?: string;
  readonly exact?: boolean;
  readonly relax?: boolean;
  readonly tolerance?: Tolerances;
  readonly timeLimit?: number;
  readonly json?: boolean;
  readonly all?: boolean;
  readonly svg?: string;
}
