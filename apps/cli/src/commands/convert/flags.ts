import type { Format } from "@pivotkit/formats";
import type { InputFlags } from "../../flags.js";

export interface ConvertFlags extends InputFlags {
  readonly to?: Format;
  readonly standardForm?: boolean;
  readonly inequalityForm?: boolean;
  readonly dual?: boolean;
  readonly relax?: boolean;
  readonly portable?: boolean;
  readonly all?: boolean;
}
