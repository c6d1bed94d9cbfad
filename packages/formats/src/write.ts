import { aBoolean, checkFields, checkModel, InputError, isModel, type Model } from "@pivotkit/model";
import { checkOutputFormat, type Format } from "./format.js";
import { writeJson } from "./json/write.js";
import { lpName } from "./lp/names.js";
import { writeLp } from "./lp/write.js";
import { mpsName, writeMps } from "./mps/write.js";
import { holdsNothing } from "./reading/draft.js";
import { withWrittenNames } from "./writing/names.js";
import { warnOfObstacles } from "./writing/obstacles.js";
import { Output, oneLine } from "./writing/output.js";
import { toPortable } from "./writing/portable.js";
import type { Written } from "./written.js";

export interface WriteOptions {
  /** LP and MPS: writes an equivalent model that HiGHS, SCIP, GLPK, Cbc and lp_solve all read alike. */
  readonly portable?: boolean;
}

function writeText(given: Model, format: "lp" | "mps", isPortable: boolean): Written {
  const isLp = format === "lp";
  const output = new Output(isLp ? "\\" : "*", isPortable);
  if (isLp && oneLine(given.name) !== "") output.comment(`Problem name: ${oneLine(given.name)}`);
  const named = withWrittenNames(given, isLp ? lpName : mpsName, output);
  const model = isPortable ? toPortable(named, format, output) : named;
  if (isLp) writeLp(model, output);
  else writeMps(model, output);
  warnOfObstacles(model, format, output);
  return output.finish();
}

/** The model as text that reads back as the same model, but for what the warnings say. JSON loses nothing. */
export function write(given: Model, format: Format, options: WriteOptions = {}): Written {
  if (!isModel(given))
    throw new InputError("Only a Model can be written. Make one with parse or createModel.");
  const model = checkModel(given);
  checkOutputFormat(format);
  checkFields(options, { portable: aBoolean });
  if (holdsNothing(model))
    throw new InputError(
      "A model with neither a variable nor a row cannot be written: it would not read back.",
    );
  return format === "json" ? writeJson(model) : writeText(model, format, options.portable === true);
}
