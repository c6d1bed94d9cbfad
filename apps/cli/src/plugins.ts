import { statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError, nearestName } from "@pivotkit/model";
import { causeOf } from "./failure.js";
import {
  FAMILY_NAMES,
  isModulePath,
  METHOD_NAMES,
  RATIO_TEST_NAMES,
  RULE_NAMES,
  WHOLE_METHOD_NAMES,
} from "./flags.js";

/** For each kind of plug-in: the built-in names, and the methods of which a user's object needs one. */
const KINDS = {
  rule: { noun: "rule", names: RULE_NAMES, methods: ["startPrimal", "startDual"] },
  method: { noun: "method", names: METHOD_NAMES, methods: ["start"] },
  ratioTest: { noun: "ratio test", names: RATIO_TEST_NAMES, methods: ["start"] },
  phase1: { noun: "Phase I driver", names: ["artificial", "auxiliary", "composite"], methods: ["run"] },
  backend: { noun: "backend", names: ["sparse", "dense"], methods: ["create"] },
  branching: {
    noun: "branching rule",
    names: ["reliability", "pseudocost", "most-fractional"],
    methods: ["start"],
  },
  nodeSelection: {
    noun: "node selection",
    names: ["best-bound", "best-estimate", "depth-first"],
    methods: ["start"],
  },
  contender: {
    noun: "rule",
    names: [...RULE_NAMES, ...WHOLE_METHOD_NAMES],
    methods: ["startPrimal", "startDual", "start"],
  },
  family: { noun: "family", names: FAMILY_NAMES, methods: ["generate"] },
} as const;

export type PluginKind = keyof typeof KINDS;

function pathOf(value: string): string {
  return value.startsWith("file:") ? fileURLToPath(value) : resolve(value);
}

/** The line of the module that an error, or its cause, came from. */
export function placeInModule(error: unknown, module: string): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const path = pathOf(module);
  for (const spelling of [pathToFileURL(path).href, path]) {
    const line = error.stack?.split(`${spelling}:`)[1]?.match(/^\d+/);
    if (line) return `${module}:${line[0]}`;
  }
  return placeInModule(error.cause, module);
}

async function importDefault(noun: string, module: string): Promise<unknown> {
  try {
    const path = pathOf(module);
    if (statSync(path).isDirectory()) throw new Error("it is a directory");
    return (await import(pathToFileURL(path).href)).default;
  } catch (error) {
    const place = placeInModule(error, module) ?? module;
    const kind = error instanceof SyntaxError ? "syntax error: " : "";
    throw new InputError(`Cannot load the ${noun} ${place}: ${kind}${causeOf(error).split("\n")[0]}`, {
      cause: error,
    });
  }
}

/** A built-in's name as it is, or the default export of the module at that path. */
export async function loadPlugin<Plugin>(kind: PluginKind, value: string): Promise<Plugin> {
  const { noun, names, methods } = KINDS[kind];
  if (!isModulePath(value)) {
    if ((names as readonly string[]).includes(value)) return value as Plugin;
    const nearest = nearestName(value, names);
    throw new InputError(
      `There is no ${noun} "${value}". ${nearest ? `Did you mean "${nearest}"? ` : ""}` +
        `Give one of ${names.join(", ")}, or a module's path such as ./mine.mjs.`,
    );
  }
  const plugin = (await importDefault(noun, value)) as Record<string, unknown> | null | undefined;
  const shape = `an object with a name and the method ${methods.join(" or ")}`;
  if (plugin === undefined) throw new InputError(`${value} has no default export. A ${noun} is ${shape}.`);
  const hasMethod = methods.some((method: string): boolean => typeof plugin?.[method] === "function");
  if (typeof plugin !== "object" || typeof plugin?.name !== "string" || !hasMethod)
    throw new InputError(`The default export of ${value} is not a ${noun}, which is ${shape}.`);
  return plugin as Plugin;
}
