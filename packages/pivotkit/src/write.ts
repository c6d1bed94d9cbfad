import { type Format, type WriteOptions, type Written, write as writeModel } from "@pivotkit/formats";
import { type ModelInput, toModel } from "./input.js";

/** The model as text that reads back as the same model, but for what the warnings say. JSON loses nothing. */
export function write(model: ModelInput, format: Format, options?: WriteOptions): Written {
  return writeModel(toModel(model), format, options);
}
