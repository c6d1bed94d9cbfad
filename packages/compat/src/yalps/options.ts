import { checkAmount, checkObject, checkOptionNames, checkPrecision } from "../shared/checks.js";
import type { Options } from "./types.js";

function defaults(): Required<Options> {
  return {
    precision: 1e-8,
    checkCycles: false,
    maxPivots: 8192,
    tolerance: 0,
    timeout: Infinity,
    maxIterations: 32768,
    includeZeroVariables: false,
  };
}

/** The defaults of yalps, to read or spread. Changing this object changes no solve. */
export const defaultOptions: Required<Options> = /* @__PURE__ */ defaults();

export function readOptions(options: Options): Required<Options> {
  const fallback = defaults();
  checkOptionNames(checkObject(options, "options"), Object.keys(fallback));
  return {
    precision: checkPrecision(options.precision ?? fallback.precision, "options.precision"),
    checkCycles: options.checkCycles ?? fallback.checkCycles,
    // yalps's default limit is its cure for cycling. Here it could only fail a large model.
    maxPivots: checkAmount(options.maxPivots ?? Infinity, "options.maxPivots"),
    tolerance: checkAmount(options.tolerance ?? fallback.tolerance, "options.tolerance"),
    timeout: checkAmount(options.timeout ?? fallback.timeout, "options.timeout"),
    maxIterations: checkAmount(options.maxIterations ?? fallback.maxIterations, "options.maxIterations"),
    includeZeroVariables: options.includeZeroVariables ?? fallback.includeZeroVariables,
  };
}
