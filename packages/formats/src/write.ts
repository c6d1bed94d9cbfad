import { checkModel, InputError, isModel, type Model } from "@pivotkit/model";
import { checkOutputFormat, type Format } from "./format.js";
import { writeJson } from "./json/write.js";
import { writeLp } from "./lp/write.js";
import { writeMps } from "./mps/write.js";
import { holdsNothing } from "./reading/draft.js";
import type { Written } from "./written.js";

/** The model as text that reads back as the same model, but for what the warnings say. JSON loses nothing. */
export function write(given: Model, format: Format): Written {
  if (!isModel(given))
    throw new InputError("Only a Model can be written. Make one with parse or createModel.");
  const model = checkModel(given);
  checkOutputFormat(format);
  if (holdsNothing(model))
    throw new InputError(
      "A model with neither a variable nor a row cannot be written: it would not read back.",
    );
  return format === "mps" ? writeMps(model) : format === "lp" ? writeLp(model) : writeJson(model);
}
