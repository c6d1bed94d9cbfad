/** An object as lines of JSON. A list among its fields gets a line for each entry, so that it can be of any length. */
export function* jsonLines(object: object): Generator<string> {
  const fields = Object.entries(object).filter(
    ([, value]: [string, unknown]): boolean => value !== undefined,
  );
  const comma = (index: number, list: readonly unknown[]): string => (index < list.length - 1 ? "," : "");
  yield "{";
  for (const [place, [key, value]] of fields.entries()) {
    const label = `  ${JSON.stringify(key)}: `;
    if (Array.isArray(value) && value.length > 0) {
      yield `${label}[`;
      for (const [index, entry] of value.entries())
        yield `    ${JSON.stringify(entry)}${comma(index, value)}`;
      yield `  ]${comma(place, fields)}`;
    } else {
      yield `${label}${JSON.stringify(value, null, 2).replaceAll("\n", "\n  ")}${comma(place, fields)}`;
    }
  }
  yield "}";
}
