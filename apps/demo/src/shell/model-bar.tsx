import type { TargetedEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import { LIMITS } from "../limits.js";
import { deleteModel, downloadModel, rename } from "../state/filing.js";
import type { Standing } from "../state/keeper.js";
import { draft, keeper } from "../state/session.js";
import { Dialog } from "../ui/dialog.js";
import { IconButton } from "../ui/icon.js";

/** A write takes a moment, and a word that flickered with each key would only distract. */
const STANDINGS: Readonly<Record<Standing, string>> = {
  visiting: "Stored once you edit it",
  saving: "Stored in this browser",
  stored: "Stored in this browser",
  refused: "Not stored",
};

/** The model's name, whether it is stored, and what its owner can do with it. */
export function ModelBar(): VNode {
  const [question, ask] = useState<"rename" | "delete" | undefined>(undefined);
  const { name } = draft.value;
  const standing = keeper.value.standing.value;
  const close = (): void => ask(undefined);
  return (
    <div class="bar model-bar">
      <div class="naming">
        <h2 title={name}>{name}</h2>
        <span class={`note standing ${standing}`}>{STANDINGS[standing]}</span>
      </div>
      <IconButton icon="rename" label="Rename" onClick={(): void => ask("rename")} />
      <IconButton icon="download" label="Download the model" onClick={downloadModel} />
      <IconButton
        icon="delete"
        label="Delete"
        idle={standing === "visiting"}
        onClick={(): void => ask("delete")}
      />
      {question === "rename" && (
        <Dialog
          title="Rename this model"
          verb="Save"
          onSubmit={(fields: FormData): void => rename(String(fields.get("name")).trim())}
          onClose={close}
        >
          <input
            type="text"
            name="name"
            aria-label="Name"
            defaultValue={name}
            required
            pattern=".*\S.*"
            maxLength={LIMITS.nameCharacters}
            autocomplete="off"
            onFocus={(event: TargetedEvent<HTMLInputElement>): void => event.currentTarget.select()}
          />
        </Dialog>
      )}
      {question === "delete" && (
        <Dialog
          title={`Delete "${name}"?`}
          verb="Delete for good"
          isDangerous
          onSubmit={deleteModel}
          onClose={close}
        >
          <p>The model and its rule are taken out of this browser's storage. This cannot be undone.</p>
        </Dialog>
      )}
    </div>
  );
}
