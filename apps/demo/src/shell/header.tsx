import type { TargetedEvent, VNode } from "preact";
import { useRef } from "preact/hooks";
import { EXAMPLES, type Example, GALLERY } from "../gallery.js";
import type { DraftLabel } from "../state/drafts.js";
import { dismiss } from "../state/notices.js";
import { copyLink, openDraft, openExample, openFile } from "../state/opening.js";
import { draft, shelf } from "../state/session.js";
import { presenting } from "../state/tabs.js";
import { shorten } from "../text.js";
import { IconButton } from "../ui/icon.js";
import { toggleTheme } from "./theme.js";

function togglePresenting(): void {
  presenting.value = !presenting.value;
}

function describeDraft({ name, savedAt }: DraftLabel): string {
  const time = new Date(savedAt).toLocaleString(undefined, {
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
  });
  return savedAt > 0 ? `${shorten(name, 30)}, ${time}` : name;
}

function pick(value: string): void {
  const example = EXAMPLES.find(({ name }: Example): boolean => name === value);
  dismiss("open");
  void (example ? openExample(example) : openDraft(value));
}

function ModelList(): VNode {
  const { id, name, text } = draft.value;
  const example = EXAMPLES.find((candidate: Example): boolean => candidate.text === text);
  const earlier = shelf.value.filter((label: DraftLabel): boolean => label.id !== id);
  const isEdited = EXAMPLES.some((candidate: Example): boolean => candidate.name === name);
  return (
    <select
      class="models"
      aria-label="Gallery and your models"
      value={example?.name ?? id}
      onChange={(event: TargetedEvent<HTMLSelectElement>): void => pick(event.currentTarget.value)}
    >
      {Object.entries(GALLERY).map(
        ([group, examples]: [string, readonly Example[]]): VNode => (
          <optgroup key={group} label={group}>
            {examples.map(
              (entry: Example): VNode => (
                <option key={entry.name} value={entry.name}>
                  {entry.name}
                </option>
              ),
            )}
          </optgroup>
        ),
      )}
      {(example === undefined || earlier.length > 0) && (
        <optgroup key="own" label="Your models">
          {example === undefined && (
            <option key={id} value={id}>
              {shorten(name, 40)}
              {isEdited ? ", edited" : ""}
            </option>
          )}
          {earlier.map(
            (label: DraftLabel): VNode => (
              <option key={label.id} value={label.id}>
                {describeDraft(label)}
              </option>
            ),
          )}
        </optgroup>
      )}
    </select>
  );
}

export function Header(): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const openPicked = (): void => {
    const input = picker.current as HTMLInputElement;
    if (input.files?.[0]) void openFile(input.files[0]);
    input.value = "";
  };
  return (
    <header class="header">
      <h1>
        <img src="./icon.svg" alt="" width={26} height={26} />
        pivotkit
      </h1>
      <ModelList />
      <div class="buttons">
        <button
          type="button"
          title="MPS, LP or JSON, also in gzip. Or drop one on the page."
          onClick={(): void => picker.current?.click()}
        >
          Open a file
        </button>
        <input ref={picker} type="file" hidden onChange={openPicked} />
        <button type="button" onClick={copyLink}>
          Copy link
        </button>
      </div>
      <div class="buttons looks">
        <IconButton
          icon="panel"
          kind="wide-only"
          label={presenting.value ? "Show the model" : "Hide the model"}
          onClick={togglePresenting}
        />
        <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
      </div>
    </header>
  );
}
