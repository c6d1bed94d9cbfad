// The names under which a model is written. One that the format cannot hold is repaired, made unique again, and
// listed in a comment at the top of the file.
import { LONGEST_NAME, type Model, type OrderedSet, shortened, uniqueNames } from "@pivotkit/model";
import { LONGEST_PORTABLE_NAME } from "./limits.js";
import type { Output } from "./output.js";

/** Gives the name itself if a format can hold it, otherwise the closest one that it can. */
export type Repair = (name: string) => string;

/** Room for what is added to a name, as in `_x_upper_2`. */
const AFFIX_ROOM = 20;

function toAscii(name: string): string {
  const withoutAccents = name.normalize("NFD").replace(/\p{M}/gu, "");
  return withoutAccents.replace(/\P{ASCII}/gu, "_");
}

function rename(names: readonly string[], repair: Repair, output: Output): string[] {
  const longest = (output.isPortable ? LONGEST_PORTABLE_NAME : LONGEST_NAME) - AFFIX_ROOM;
  let freshName: ((wanted: string) => string) | undefined;
  return names.map((name: string): string => {
    const needsAscii = output.isPortable && /\P{ASCII}/u.test(name);
    const repaired = repair((needsAscii ? toAscii(name) : name).slice(0, longest));
    if (repaired === name) return name;
    freshName ??= uniqueNames(names);
    const replacement = freshName(repaired);
    const example = `${JSON.stringify(shortened(name))} is now ${shortened(replacement)}`;
    output.note("Names that other readers of this format refuse were replaced", example);
    output.comment(`${JSON.stringify(name)} is now ${replacement}`);
    return replacement;
  });
}

function renameSets(sets: readonly OrderedSet[], repair: Repair, output: Output): OrderedSet[] {
  const names = rename(
    sets.map(({ name }: OrderedSet): string => name),
    repair,
    output,
  );
  return sets.map((set: OrderedSet, k: number): OrderedSet => ({ ...set, name: names[k] }));
}

export function withWrittenNames(model: Model, repair: Repair, output: Output): Model {
  const { logic } = model;
  return {
    ...model,
    variableNames: rename(model.variableNames, repair, output),
    constraintNames: rename(model.constraintNames, repair, output),
    objectiveName: rename([model.objectiveName], repair, output)[0],
    logic: logic && { ...logic, sets: renameSets(logic.sets, repair, output) },
  };
}
