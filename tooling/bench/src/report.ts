import { markdownTable } from "markdown-table";

/** A figure for the closing summary. */
export interface Figure {
  readonly work: string;
  readonly value: string;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total: number, value: number): number => total + value, 0);
}

export function ratio(value: number): string {
  return `${value.toFixed(2)}×`;
}

export function rounded(value: number): string {
  return value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
}

export function printTable(title: string, rows: readonly string[][], align: "l" | "r" = "r"): void {
  console.log(
    `\n## ${title}\n\n${markdownTable(rows, { align: rows[0].map((_, k: number) => (k === 0 ? "l" : align)) })}`,
  );
}

/** Shows what is running, on a terminal. */
export function announce(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}\r`);
}
