import { InputError, isModel, type Model } from "@pivotkit/model";
import { checkFormat, type Format } from "./format.js";
import { writeJson } from "./json/write.js";
import { writeLp } from "./lp/write.js";
import { writeMps } from "./mps/write.js";
import type { Written } from "./output.js";

/** The model as text that reads back as the same model, but for what the warnings say. JSON loses nothing. */
export function write(model: Model, format: Format): Written {
  if (!isModel(model))
    throw new InputError("Only a Model can be written. Make one with parse or createModel.");
  checkFormat(format);
  return format === "mps" ? writeMps(model) : format === "lp" ? writeLp(model) : writeJson(model);
}
