/** V8 fills an ordinary object faster up to about this many names, and one without a prototype after that. */
const SMALL = 100;

/** An ordinary object from names to values, in which `__proto__` is a name like any other. */
export function byName<Name extends string, T>(
  names: readonly Name[],
  valueAt: (index: number) => T,
): Record<Name, T> {
  const small = names.length <= SMALL && !names.includes("__proto__" as Name);
  const record: Record<Name, T> = small ? {} : Object.create(null);
  for (let k = 0; k < names.length; k++) record[names[k]] = valueAt(k);
  return small ? record : Object.setPrototypeOf(record, Object.prototype);
}
