import { InputError } from "@pivotkit/model";
import type { Basis, Options } from "pivotkit";
import { causeOf } from "../../failure.js";
import { loadPlugin, placeInModule } from "../../plugins.js";
import type { Value } from "../../report/numbers.js";
import { certificateFile } from "./certificate.js";
import { modulesOf, PLUGIN_FLAGS, type SolveFlags } from "./flags.js";

/** The library's options for these flags, with the plug-ins loaded. */
export async function toOptions(flags: SolveFlags, basis: unknown): Promise<Options<Value>> {
  const {
    format,
    maximize,
    minimize,
    json,
    all,
    view,
    markup,
    tolerance,
    start,
    hint,
    log,
    shadow,
    certificate,
    ...rest
  } = flags;
  const { rule, method, ratioTest, phase1, backend, branching, nodeSelection, ...same } = rest;
  const plugins: Record<string, unknown> = {};
  for (const kind of PLUGIN_FLAGS) {
    const value = flags[kind];
    if (value !== undefined) plugins[kind] = await loadPlugin(kind, value);
  }
  return {
    ...same,
    ...plugins,
    tolerances: tolerance,
    certificate: certificate === undefined ? undefined : certificateFile(certificate),
    start: start && Object.fromEntries(start),
    shadow: shadow && Object.fromEntries(shadow),
    basis: basis as Basis | undefined,
  };
}

/** An error from a solve that ran the user's code, with the line of their module where that is known. */
export function blamePlugins(error: unknown, flags: SolveFlags): unknown {
  const modules = modulesOf(flags);
  const place = modules
    .map((module: string): string | undefined => placeInModule(error, module))
    .find(Boolean);
  if (place !== undefined) return new InputError(`${causeOf(error)} (${place})`, { cause: error });
  if (modules.length === 0 || error instanceof InputError) return error;
  return new InputError(`The solve with ${modules.join(" and ")} failed: ${causeOf(error)}`, {
    cause: error,
  });
}
