/** An ordinary object from names to values, in which `__proto__` is a name like any other. */
export function byName<Name extends string, T>(
  names: readonly Name[],
  valueAt: (index: number) => T,
): Record<Name, T> {
  const record: Record<Name, T> = Object.create(null);
  for (let k = 0; k < names.length; k++) record[names[k]] = valueAt(k);
  return Object.setPrototypeOf(record, Object.prototype);
}
