import type { Phase1, Rule } from "@pivotkit/core";
import { artificial, auxiliary, composite } from "@pivotkit/phase1";
import {
  bland,
  dantzig,
  devex,
  largestDecrement,
  lexicographic,
  random,
  steepestEdge,
} from "@pivotkit/rules";
import type { RuleName } from "./options.js";

/** The built-in pivot rules by name. */
export const rules: Readonly<Record<RuleName, Rule>> = {
  bland,
  dantzig,
  "largest-decrement": largestDecrement,
  random,
  lexicographic,
  devex,
  "steepest-edge": steepestEdge,
};

export const phase1Drivers: Readonly<Record<string, Phase1>> = { artificial, auxiliary, composite };
