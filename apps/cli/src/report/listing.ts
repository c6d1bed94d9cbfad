import type { Model } from "@pivotkit/model";
import type { Result } from "pivotkit";
import { show, type Value } from "./numbers.js";
import { type Align, table } from "./table.js";
import { grouped } from "./wording.js";

/** The most rows that a list has without --all. */
export const LISTED = 100;

/** What each part of a report is written from. */
export interface Subject {
  readonly model: Model;
  readonly result: Result<Value>;
  readonly exact: boolean;
  /** Leave nothing out. */
  readonly all: boolean;
}

export interface Column {
  readonly title: string;
  readonly align?: Align;
  cell(index: number): Value | string | undefined;
}

/** A table with a row for each name. */
export interface Listing {
  readonly title: string;
  /** What the rows are, where that is not the title with an "s". */
  readonly plural?: string;
  readonly names: readonly string[];
  readonly columns: readonly (Column | undefined | false)[];
  /** The rows worth showing when there are too many, and a word for them, such as "nonzero". */
  readonly notable?: { readonly word: string; test(index: number): boolean };
}

export function leftOut(listed: number, total: number, what: string): string {
  const first = listed < total ? `the first ${listed} of ` : "";
  return `Listed: ${first}the ${grouped(total)} ${what}. Add --all for the rest.`;
}

/** The rows to show, and a note if those are not all. */
function select(listing: Listing, all: boolean): { indices: number[]; note?: string } {
  const { title, plural = `${title.toLowerCase()}s`, names, notable } = listing;
  const everyRow = [...names.keys()];
  if (all || names.length <= LISTED) return { indices: everyRow };
  const candidates = notable ? everyRow.filter(notable.test) : everyRow;
  const indices = candidates.slice(0, LISTED);
  if (notable === undefined) return { indices, note: leftOut(LISTED, names.length, plural) };
  const what = `${notable.word} ${plural}, of ${grouped(names.length)} in all`;
  return { indices, note: leftOut(indices.length, candidates.length, what) };
}

/** The table as a paragraph of the report, or none if it has no rows. */
export function list(listing: Listing, all: boolean): string[] {
  if (listing.names.length === 0) return [];
  const { indices, note } = select(listing, all);
  const columns = listing.columns.filter((column: Column | undefined | false): column is Column =>
    Boolean(column),
  );
  let approximated = false;
  const textOf = (cell: Value | string | undefined): string => {
    if (cell === undefined || typeof cell === "string") return cell ?? "";
    const text = show(cell, !all);
    approximated ||= text.startsWith("≈");
    return text;
  };
  const rows = indices.map((index: number): string[] => [
    listing.names[index],
    ...columns.map((column: Column): string => textOf(column.cell(index))),
  ]);
  const header = [listing.title, ...columns.map(({ title }: Column): string => title)];
  const aligns = columns.map(({ align = "right" }: Column): Align => align);
  const lines = [
    rows.length > 0 && table(header, rows, ["left", ...aligns]),
    note,
    approximated && "A lone ≈ stands for a long fraction. Add --all to print it.",
  ];
  return [lines.filter(Boolean).join("\n")];
}

/** A column of one of the result's records, if it has that record. */
export function columnOf(
  title: string,
  names: readonly string[],
  record: Readonly<Partial<Record<string, Value>>> | undefined,
): Column | undefined {
  return record && { title, cell: (index: number): Value | undefined => record[names[index]] };
}
