// What the reader is working on.
import { batch, computed, signal } from "@preact/signals";
import { EXAMPLES, type Example, STARTER_RULE } from "../gallery.js";
import { DEFAULT_SETTINGS, type Settings } from "../settings.js";
import { type Draft, newId } from "./drafts.js";
import { Keeper } from "./keeper.js";
import { rememberPlace } from "./place.js";

export const keeper = signal(
  new Keeper({
    id: newId(),
    name: EXAMPLES[0].name,
    text: EXAMPLES[0].text,
    settings: DEFAULT_SETTINGS,
    ruleCode: STARTER_RULE,
    ruleIsForeign: false,
  }),
);
export const draft = computed((): Draft => keeper.value.draft.value);
export const settings = computed((): Settings => draft.value.settings);
export const numbers = computed((): Settings["numbers"] => settings.value.numbers);
/** Rises each time another model takes the place of the one in the editor. */
export const openings = signal(0);

/** It is never stored, so no rule runs on loading the page. */
const approvedCode = signal<string | undefined>(undefined);
/** The only rule code that may run: that in the editor, if the reader has asked for it since the last edit. */
export const approvedRule = computed((): string | undefined =>
  approvedCode.value === draft.value.ruleCode ? approvedCode.value : undefined,
);

export function isExampleName(name: string): boolean {
  return EXAMPLES.some((example: Example): boolean => example.name === name);
}

/** Makes the model on screen the reader's own, if it is not yet, and writes it. */
export async function store(): Promise<void> {
  const current = keeper.peek();
  await current.save();
  if (current === keeper.peek()) rememberPlace(current);
}

function change(fields: Partial<Draft>): void {
  keeper.peek().draft.value = { ...draft.peek(), ...fields };
}

/** The first edit of an example or of a link stores it. */
export function edit(fields: Partial<Pick<Draft, "name" | "text" | "ruleCode" | "ruleIsForeign">>): void {
  const { name } = draft.peek();
  const isFirst = keeper.peek().standing.peek() === "visiting";
  change({ name: isFirst && isExampleName(name) ? `${name}, edited` : name, ...fields });
  void store();
}

/** A change that is no reason to store a model that is only visited. */
function adjust(fields: Partial<Draft>): void {
  change(fields);
  if (keeper.peek().standing.peek() === "visiting") rememberPlace(keeper.peek());
  else void store();
}

export function choose(chosen: Partial<Settings>): void {
  adjust({ settings: { ...settings.peek(), ...chosen } });
}

/** The reader asks for the rule in the editor to run. */
export function approveRule(): void {
  batch((): void => {
    approvedCode.value = draft.peek().ruleCode;
    if (draft.peek().ruleIsForeign) adjust({ ruleIsForeign: false });
  });
}

/** Shows a model in place of the current one, and writes nothing. */
export function show(next: Keeper): void {
  batch((): void => {
    if (next.draft.peek().ruleCode !== draft.peek().ruleCode) approvedCode.value = undefined;
    keeper.value = next;
    openings.value++;
  });
}
