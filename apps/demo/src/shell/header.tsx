import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { copyLink } from "../state/filing.js";
import { openFile, openNew } from "../state/opening.js";
import { presenting } from "../state/tabs.js";
import { IconButton } from "../ui/icon.js";
import { Notices } from "../ui/notices.js";
import { ModelList } from "./model-list.js";
import { toggleTheme } from "./theme.js";

function togglePresenting(): void {
  presenting.value = !presenting.value;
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
        <button type="button" onClick={openNew}>
          New
        </button>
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
      <Notices topics={["open", "link"]} />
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
