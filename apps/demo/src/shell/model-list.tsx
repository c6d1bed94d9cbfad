import type { TargetedEvent, VNode } from "preact";
import { useReducer } from "preact/hooks";
import { EXAMPLES, type Example, GALLERY } from "../gallery.js";
import type { DraftLabel } from "../state/drafts.js";
import { type Keeper, unsaved } from "../state/keeper.js";
import { openDraft, openExample } from "../state/opening.js";
import { draft, keeper } from "../state/session.js";
import { shelf } from "../state/shelf.js";
import { shorten } from "../text.js";

type Entry = readonly [value: string, text: string];

const LONGEST_NAME = 40;

/** The first release gave many models one name, so those are told apart by their time. */
function describeDraft({ id, name, savedAt }: DraftLabel): Entry {
  const isShared = shelf.value.some((other: DraftLabel): boolean => other.name === name && other.id !== id);
  const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
  return [id, `${shorten(name, LONGEST_NAME)}${isShared && savedAt > 0 ? `, ${time}` : ""}`];
}

async function pick(value: string): Promise<void> {
  const example = EXAMPLES.find(({ name }: Example): boolean => name === value);
  if (example) openExample(example);
  else await openDraft(value);
}

function Group({ label, entries }: { label: string; entries: readonly Entry[] }): VNode | null {
  if (entries.length === 0) return null;
  return (
    <optgroup label={label}>
      {entries.map(
        ([value, text]: Entry): VNode => (
          <option key={value} value={value}>
            {text}
          </option>
        ),
      )}
    </optgroup>
  );
}

export function ModelList(): VNode {
  // If the chosen model cannot be opened, the list has to go back to the one on screen.
  const [, redraw] = useReducer((count: number, _: unknown): number => count + 1, 0);
  const current = keeper.value;
  const isVisit = current.standing.value === "visiting";
  const example = isVisit
    ? EXAMPLES.find(({ text }: Example): boolean => text === draft.value.text)
    : undefined;
  const stored = new Set(shelf.value.map(({ id }: DraftLabel): string => id));
  const loose = [...new Set([...(example ? [] : [current]), ...unsaved.value])]
    .map((one: Keeper): Entry => [one.draft.value.id, shorten(one.draft.value.name, LONGEST_NAME)])
    .filter(([id]: Entry): boolean => !stored.has(id));
  return (
    <select
      class="models"
      aria-label="Gallery and your models"
      value={example?.name ?? draft.value.id}
      onChange={(event: TargetedEvent<HTMLSelectElement>): Promise<void> =>
        pick(event.currentTarget.value).then(redraw)
      }
    >
      <Group label="In this tab only" entries={loose} />
      <Group label="Your models" entries={shelf.value.map(describeDraft)} />
      {Object.entries(GALLERY).map(
        ([group, examples]: [string, readonly Example[]]): VNode => (
          <Group
            key={group}
            label={group}
            entries={examples.map(({ name }: Example): Entry => [name, name])}
          />
        ),
      )}
    </select>
  );
}
