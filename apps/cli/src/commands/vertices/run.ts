import { Stopped } from "@pivotkit/core";
import type { Instance } from "@pivotkit/model";
import { enumerateVertices, type Polyhedron } from "@pivotkit/textbook";
import { EXIT_NO_VERDICT, EXIT_VERDICT } from "../../exit-codes.js";
import { instanceOf } from "../../instance.js";
import { readModel } from "../../io/read-model.js";
import { printLines, printMessage } from "../../io/terminal.js";
import { jsonLines } from "../../report/json.js";
import { polyhedronReport } from "../../report/polyhedron.js";
import { spaced } from "../../report/wording.js";
import type { VerticesFlags } from "./flags.js";

function enumerateInTime<N>(instance: Instance<N>, timeLimit: number | undefined): Polyhedron<N> | undefined {
  try {
    return enumerateVertices(instance, { timeLimit });
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}

export async function runVertices(file: string, flags: VerticesFlags): Promise<void> {
  const model = await readModel(file, flags);
  if (model.integer.includes(1))
    printMessage("warning: Integrality is ignored: these are the vertices of the LP relaxation.");
  const polyhedron = enumerateInTime(instanceOf(model, flags.exact), flags.timeLimit);
  if (polyhedron === undefined) {
    printMessage("Stopped at the time limit, before all vertices were found.");
    process.exitCode = EXIT_NO_VERDICT;
    return;
  }
  process.exitCode = EXIT_VERDICT;
  await printLines(
    flags.json ? jsonLines(polyhedron) : spaced(polyhedronReport(model, polyhedron, flags.all === true)),
  );
}
