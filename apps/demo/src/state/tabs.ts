// Which view of the model the reader has open.
import { signal } from "@preact/signals";

export const TABS = { steps: "Steps", tree: "Tree", results: "Results", rule: "Your rule" } as const;

export type Tab = keyof typeof TABS;

export const tab = signal<Tab>("steps");
/** On a projector, the picture and the tableau can have the whole width. */
export const presenting = signal(false);
