export { checkBackend } from "./conformance/backend.js";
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
export { profileSeries, type ReportOptions, toHtml } from "./report/html.js";
export { type ProfileLabels, type ProfileSeries, plotProfile } from "./report/profile-plot.js";
export { type Table, toTables } from "./report/tables.js";
export { compare, type Study, type StudyModels } from "./study/compare.js";
export type { Growth } from "./study/growth.js";
export type { Run } from "./study/run.js";
export { type RuleSummary, type Summary, summarize } from "./study/summary.js";
