import type { InputFlags } from "../../flags.js";

export interface VerticesFlags extends InputFlags {
  readonly json?: boolean;
  readonly exact?: boolean;
  readonly all?: boolean;
  readonly timeLimit?: number;
}
