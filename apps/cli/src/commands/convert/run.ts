import { type Format, write } from "@pivotkit/formats";
import {
  type Form,
  InputError,
  type Model,
  relaxLogic,
  toDual,
  toInequalityForm,
  toStandardForm,
} from "@pivotkit/model";
import { EXIT_VERDICT } from "../../exit-codes.js";
import { printable, printableLines } from "../../io/printable.js";
import { formatOfName, readModel } from "../../io/read-model.js";
import { printMessage, writeOutput } from "../../io/terminal.js";
import { writeWhole } from "../../io/write-file.js";
import { LISTED, leftOut } from "../../report/listing.js";
import { modelSize } from "../../report/wording.js";
import type { ConvertFlags } from "./flags.js";

type Rewritten = Pick<Form, "model" | "changes">;

function targetFormat(target: string, { to }: ConvertFlags): Format {
  const format = to ?? formatOfName(target) ?? (target === "-" ? "lp" : undefined);
  if (format !== undefined) return format;
  throw new InputError(
    `Cannot tell which format "${target}" should have. End its name in .mps, .lp or .json, or give --to.`,
  );
}

function relaxed(model: Model, { relax }: ConvertFlags): Rewritten {
  if (!relax) return { model, changes: [] };
  const changes: string[] = [];
  if (model.integer.includes(1)) changes.push("Dropped integrality.");
  if (model.logic !== undefined) changes.push("Dropped the logical constraints.");
  return { model: { ...relaxLogic(model), integer: new Uint8Array(model.integer.length) }, changes };
}

function inForm(model: Model, flags: ConvertFlags): Rewritten {
  if (flags.dual) return toDual(model);
  if (flags.standardForm) return toStandardForm(model);
  return flags.inequalityForm ? toInequalityForm(model) : { model, changes: [] };
}

function listChanges(changes: readonly string[], { all }: ConvertFlags): void {
  const listed = all ? changes : changes.slice(0, LISTED);
  for (const change of listed) printMessage(printable(change));
  if (listed.length < changes.length) printMessage(leftOut(listed.length, changes.length, "changes"));
}

export async function runConvert(source: string, target: string, flags: ConvertFlags): Promise<void> {
  const format = targetFormat(target, flags);
  const read = relaxed(await readModel(source, flags), flags);
  const { model, changes } = inForm(read.model, flags);
  const { text, warnings } = write(model, format, { portable: flags.portable });
  if (target !== "-") writeWhole(target, text);
  listChanges([...read.changes, ...changes], flags);
  for (const { message } of warnings)
    printMessage(printable(`warning: ${message.replace(/portable mode\b/, "$& (--portable)")}`));
  if (target !== "-") {
    printMessage(printable(`Wrote ${target}: ${modelSize(model)}.`));
    return;
  }
  process.exitCode = EXIT_VERDICT;
  await writeOutput(process.stdout.isTTY ? printableLines(text) : text);
}
