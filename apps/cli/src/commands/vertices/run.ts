import { enumerateVertices } from "@pivotkit/textbook";
import { EXIT_VERDICT } from "../../exit-codes.js";
import { instanceOf } from "../../instance.js";
import { readModel } from "../../io/read-model.js";
import { printLines, printMessage } from "../../io/terminal.js";
import { jsonLines } from "../../report/json.js";
import { polyhedronReport } from "../../report/polyhedron.js";
import { spaced } from "../../report/wording.js";
import type { VerticesFlags } from "./flags.js";

export async function runVertices(file: string, flags: VerticesFlags): Promise<void> {
  const model = await readModel(file, flags);
  if (model.integer.includes(1))
    printMessage("warning: Integrality is ignored: these are the vertices of the LP relaxation.");
  const polyhedron = enumerateVertices(instanceOf(model, flags.exact));
  process.exitCode = EXIT_VERDICT;
  await printLines(
    flags.json ? jsonLines(polyhedron) : spaced(polyhedronReport(model, polyhedron, flags.all === true)),
  );
}
