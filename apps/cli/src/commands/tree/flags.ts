import type { RenderTreeOptions, TreeOptions } from "@pivotkit/textbook";
import type { InputFlags } from "../../flags.js";

export interface TreeFlags extends InputFlags, TreeOptions {
  readonly json?: boolean;
  readonly tableaus?: boolean;
  readonly markup?: RenderTreeOptions["format"];
}
