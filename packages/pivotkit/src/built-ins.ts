import type { Phase1, PivotMethod, Rule } from "@pivotkit/core";
import { artificial, auxiliary, composite } from "@pivotkit/phase1";
import {
  bland,
  crissCross,
  cunningham,
  dantzig,
  devex,
  largestDecrement,
  lexicographic,
  positiveEdge,
  random,
  randomFacet,
  selfDual,
  shadowVertex,
  steepestEdge,
  zadeh,
} from "@pivotkit/rules";
import type { MethodName, RuleName } from "./options.js";

/** The built-in pivot rules by name. */
export const rules: Readonly<Record<RuleName, Rule>> = {
  bland,
  dantzig,
  "largest-decrement": largestDecrement,
  random,
  lexicographic,
  devex,
  "steepest-edge": steepestEdge,
  zadeh,
  cunningham,
  "shadow-vertex": shadowVertex,
  "random-facet": randomFacet,
  "positive-edge": positiveEdge,
};

/** The built-in methods that take the place of the simplex method, by name. */
export const methods: Readonly<Record<MethodName, PivotMethod>> = {
  "criss-cross": crissCross,
  "self-dual": selfDual,
};

export const phase1Drivers: Readonly<Record<string, Phase1>> = { artificial, auxiliary, composite };
