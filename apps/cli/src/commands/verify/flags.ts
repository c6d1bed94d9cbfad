import type { InputFlags, Tolerances } from "../../flags.js";

export interface VerifyFlags extends InputFlags {
  readonly json?: boolean;
  readonly relax?: boolean;
  readonly tolerance?: Tolerances;
}
