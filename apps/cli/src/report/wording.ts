import type { Model } from "@pivotkit/model";

/** A whole number with commas between thousands. `toLocaleString` would load locale data, which is slow. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "2,000 rows". */
export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** Enough to show what the solver's tolerances leave certain, and few enough to hide rounding. */
const DIGITS = 10;

export function decimal(value: number, digits: number = DIGITS): string {
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(digits)));
}

export function percent(share: number): string {
  return Number.isFinite(share) ? `${decimal(100 * share, 3)}%` : "unknown";
}

/** Paragraphs with a blank line between them. */
export function spaced(paragraphs: readonly string[]): string[] {
  return paragraphs.flatMap((paragraph: string, index: number): string[] =>
    index > 0 ? ["", paragraph] : [paragraph],
  );
}

export function modelSize(model: Model): string {
  const integers = model.integer.reduce((sum: number, mark: number): number => sum + mark, 0);
  const variables = counted(model.variableNames.length, "variable");
  return [
    integers > 0 ? `${variables} (${grouped(integers)} integer)` : variables,
    counted(model.constraintNames.length, "constraint"),
    counted(model.matrix.start[model.variableNames.length], "nonzero"),
  ].join(", ");
}
