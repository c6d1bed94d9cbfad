import { formatValue, type NumberOptions, type Value } from "@pivotkit/textbook";

/** A number as the page shows it, with a true minus sign. */
export function showValue(
  value: Value,
  numbers: NumberOptions["numbers"] = "decimals",
  digits: number = 6,
): string {
  const infinite = value === Infinity ? "∞" : value === -Infinity ? "-∞" : undefined;
  return (infinite ?? formatValue(value, { numbers, digits })).replace(/^-/, "−");
}

export function showCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** "1 pivot", "1,023 pivots". */
export function counted(count: number, noun: string): string {
  return `${showCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A line of LP text with the signs of print. */
export function typeset(line: string): string {
  return line.replaceAll(" <= ", " ≤ ").replaceAll(" >= ", " ≥ ").replaceAll(" -", " −");
}

/** A library's names with their titles: "Steepest edge" for "steepest-edge", unless another is given. */
export function titlesFor<Name extends string>(
  names: readonly Name[],
  given: Partial<Record<string, string>> = {},
): Record<Name, string> {
  const titleOf = (name: Name): string =>
    given[name] ?? name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");
  return Object.fromEntries(names.map((name: Name): [Name, string] => [name, titleOf(name)])) as Record<
    Name,
    string
  >;
}

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isZero(value: Value): boolean {
  return value === 0 || value === "0";
}
