/** Hands out names that differ from each other and from those already taken: x, x_2, x_3, … */
export function uniqueNames(taken: Iterable<string>): (wanted: string) => string {
  const lastSuffix = new Map<string, number>();
  for (const name of taken) lastSuffix.set(name, 1);
  return (wanted: string): string => {
    let name = wanted;
    while (lastSuffix.has(name)) {
      const suffix = (lastSuffix.get(wanted) as number) + 1;
      lastSuffix.set(wanted, suffix);
      name = `${wanted}_${suffix}`;
    }
    lastSuffix.set(name, 1);
    return name;
  };
}
