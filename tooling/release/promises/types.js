// Finds what a program written against a release's types would miss in today's. Two checks are needed:
// the compiler accepts a type that has lost an optional member, and a walk over members cannot tell input from output.
import ts from "typescript";

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
};

const hasFlag = (item, flag) => (item.flags & flag) !== 0;

/** Compares two types member by member, and lists the members, alternatives and overloads that the newer lacks. */
class MemberWalk {
  #verdicts = new Map();

  constructor(program) {
    this.program = program;
    this.checker = program.getTypeChecker();
  }

  /** Each loss is a path below the two types, followed by what happened there. */
  losses(old, now) {
    if (old === now) return [];
    if (!this.#verdicts.has(old)) this.#verdicts.set(old, new Map());
    const known = this.#verdicts.get(old);
    if (!known.has(now)) {
      // A type may mention itself, and that mention adds no loss of its own.
      known.set(now, []);
      known.set(now, this.#compare(old, now));
    }
    return known.get(now);
  }

  #compare(old, now) {
    if (old.isUnion()) return old.types.flatMap((alternative) => this.losses(alternative, now));
    if (now.isUnion()) return this.#closest(old, now);
    // What depends on a type parameter has no members yet, and is left to the compiler's check.
    if (hasFlag(old, ts.TypeFlags.Instantiable) && hasFlag(now, ts.TypeFlags.Instantiable)) return [];
    const structured = ts.TypeFlags.Object | ts.TypeFlags.Intersection;
    if (!hasFlag(old, structured) || !hasFlag(now, structured)) return this.#changed(old, now);
    if (this.#isBuiltIn(old)) return this.#builtIn(old, now);
    return [...this.#members(old, now), ...this.#signatures(old, now)];
  }

  #changed(old, now) {
    const [before, after] = [old, now].map((type) => this.checker.typeToString(type));
    return before === after ? [] : [` was ${before}, and is ${after}`];
  }

  #closest(old, union) {
    const tries = union.types.map((alternative) => this.losses(old, alternative));
    if (tries.some((losses) => losses.length === 0)) return [];
    if (this.#isSplit(old, tries)) return [];
    const alike = tries.filter(
      (_, k) => hasFlag(old, ts.TypeFlags.Object) && union.types[k].flags === old.flags,
    );
    return alike.sort((a, b) => a.length - b.length)[0] ?? [` has lost ${this.checker.typeToString(old)}`];
  }

  /** Whether a type was split into cases by its optional members, and nothing is missing from all of the cases. */
  #isSplit(old, tries) {
    const optional = old.getProperties().filter((member) => hasFlag(member, ts.SymbolFlags.Optional));
    const isOfOptional = (loss) => optional.some(({ name }) => loss.startsWith(`.${name} `));
    const cases = tries.filter((losses) => losses.every(isOfOptional));
    return cases.length > 1 && !cases[0].some((loss) => cases.every((losses) => losses.includes(loss)));
  }

  #isBuiltIn(type) {
    const file = type.symbol?.declarations?.[0]?.getSourceFile();
    const isMapped = (type.objectFlags & ts.ObjectFlags.Mapped) !== 0;
    return file !== undefined && !isMapped && this.program.isSourceFileDefaultLibrary(file);
  }

  /** The language's own types, such as arrays and maps, differ only by what they hold. */
  #builtIn(old, now) {
    const kindOf = ({ symbol }) => symbol?.name.replace(/^Readonly/, "");
    if (kindOf(old) !== kindOf(now)) return this.#changed(old, now);
    const [before, after] = [old, now].map((type) => this.checker.getTypeArguments(type));
    return before.flatMap((argument, k) => this.losses(argument, after[k]));
  }

  #members(old, now) {
    const { checker } = this;
    const named = old.getProperties().flatMap((member) => {
      const kept = now.getProperties().find(({ escapedName }) => escapedName === member.escapedName);
      if (!kept) return [`.${member.name} is gone`];
      const losses = this.losses(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(kept));
      return losses.map((loss) => `.${member.name}${loss}`);
    });
    const indexed = checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
      const kept = checker.getIndexInfosOfType(now).find((info) => info.keyType === keyType);
      return kept ? this.losses(type, kept.type).map((loss) => `[]${loss}`) : ["[] is gone"];
    });
    return [...named, ...indexed];
  }

  #signatures(old, now) {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      this.checker.getSignaturesOfType(old, kind).flatMap((signature) => {
        const tries = this.checker.getSignaturesOfType(now, kind).map((kept) => this.#call(signature, kept));
        return tries.sort((a, b) => a.length - b.length)[0] ?? [" can no longer be called"];
      }),
    );
  }

  #call(old, now) {
    const typeOf = (parameter) => this.checker.getTypeOfSymbol(parameter);
    const parameters = old.parameters.flatMap((parameter, k) => {
      const kept = now.parameters[k];
      const losses = kept ? this.losses(typeOf(parameter), typeOf(kept)) : [" is gone"];
      return losses.map((loss) => `(${parameter.name})${loss}`);
    });
    const returned = this.losses(old.getReturnType(), now.getReturnType());
    return [...parameters, ...returned.map((loss) => `()${loss}`)];
  }
}

function exportsOf(program, path) {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const symbols = file ? checker.getExportsOfModule(checker.getSymbolAtLocation(file)) : [];
  const resolve = (symbol) =>
    hasFlag(symbol, ts.SymbolFlags.Alias) ? checker.getAliasedSymbol(symbol) : symbol;
  return new Map(symbols.map((symbol) => [symbol.name, resolve(symbol)]));
}

function exportBreaks(walk, old, now) {
  const { checker } = walk;
  const breaks = [];
  if (hasFlag(old, ts.SymbolFlags.Type)) {
    if (!now || !hasFlag(now, ts.SymbolFlags.Type)) return [" is gone"];
    breaks.push(...walk.losses(checker.getDeclaredTypeOfSymbol(old), checker.getDeclaredTypeOfSymbol(now)));
  }
  if (hasFlag(old, ts.SymbolFlags.Value)) {
    if (!now || !hasFlag(now, ts.SymbolFlags.Value)) return [" is gone"];
    const [before, after] = [old, now].map((symbol) => checker.getTypeOfSymbol(symbol));
    breaks.push(...walk.losses(before, after));
    if (!checker.isTypeAssignableTo(after, before)) breaks.push(" cannot stand in for its released self");
  }
  return breaks;
}

/** `entries` pairs the declaration file of each released entry point with today's: `{ name, released, current }`. */
export function typeBreaks(entries) {
  const files = entries.flatMap(({ released, current }) => [released, current]);
  const program = ts.createProgram(files, OPTIONS);
  const walk = new MemberWalk(program);
  const breaks = entries.flatMap(({ name: entry, released, current }) => {
    const kept = exportsOf(program, current);
    return [...exportsOf(program, released)].flatMap(([name, symbol]) =>
      exportBreaks(walk, symbol, kept.get(name)).map((what) => `${entry}: ${name}${what}`),
    );
  });
  return [...new Set(breaks)];
}
