import { InputError, unknownName } from "@pivotkit/model";

/** The names of a changing model's variables or constraints. `list` is replaced, never written to. */
export class Names {
  list: readonly string[] = [];
  private readonly indices: Map<string, number> = new Map();

  constructor(
    private readonly kind: "variable" | "constraint",
    names: readonly string[],
  ) {
    this.add(names);
  }

  indexOf(name: string): number {
    const index = this.indices.get(name);
    if (index !== undefined) return index;
    throw unknownName(`There is no ${this.kind} "${name}".`, String(name), this.list);
  }

  checkNew(names: readonly string[]): void {
    if (names.includes("")) throw new InputError(`The name of a ${this.kind} cannot be empty.`);
    const taken = names.find((name: string): boolean => this.indices.has(name));
    if (taken !== undefined) throw new InputError(`There is already a ${this.kind} "${taken}".`);
  }

  add(names: readonly string[]): void {
    for (const name of names) this.indices.set(name, this.indices.size);
    this.list = this.list.concat(names);
  }

  /** Returns the indices that the names had. */
  remove(names: readonly string[]): number[] {
    if (!Array.isArray(names)) throw new InputError(`The ${this.kind}s to remove must be an array of names.`);
    const removed = names.map((name: string): number => this.indexOf(name));
    const gone = new Set(names);
    const kept = this.list.filter((name: string): boolean => !gone.has(name));
    this.list = [];
    this.indices.clear();
    this.add(kept);
    return removed;
  }
}
