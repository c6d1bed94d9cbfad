export { checkBackend } from "./conformance/backend.js";
export { checkMethod } from "./conformance/method.js";
export { checkRatioTest } from "./conformance/ratio-test.js";
export type { Conformance, ConformanceCheck, ConformanceOptions } from "./conformance/report.js";
export { checkRule } from "./conformance/rule.js";
export {
  type Family,
  type FamilyInfo,
  families,
  type GenerateOptions,
  generate,
} from "./generators/generate.js";
export type { FamilyContext, ModelFamily } from "./generators/own-family.js";
export { toCsv } from "./report/csv.js";
export { plotGrowth } from "./report/growth-plot.js";
export { toHtml } from "./report/html.js";
export { toLatex } from "./report/latex.js";
export { plotParametric } from "./report/parametric-plot.js";
export { type Plot, profileSeries, toPlots } from "./report/plots.js";
export { type ProfileLabels, type ProfileSeries, plotProfile } from "./report/profile-plot.js";
export type { ReportOptions } from "./report/report.js";
export { type Table, toTables } from "./report/tables.js";
export { compare, type Study, type StudyModels } from "./study/compare.js";
export type { Growth } from "./study/growth.js";
export { comparePair, type PairedComparison } from "./study/pairs.js";
export type { Provenance } from "./study/provenance.js";
export type { Run } from "./study/run.js";
export {
  type RuleSummary,
  type StudySummary,
  type Summary,
  type SummaryOptions,
  summarize,
} from "./study/summary.js";

// For the command line.

/** @internal */
export { remarksOn } from "./report/report.js";
/** @internal */
export { type Origin, optionsFor } from "./study/contender.js";
/** @internal */
export { digestOf, modelDigest } from "./study/digest.js";
/** @internal */
export { checkRuleName } from "./study/pairs.js";
/** @internal */
export { recordOf } from "./study/provenance.js";
