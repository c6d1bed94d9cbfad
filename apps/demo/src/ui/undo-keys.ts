import { useEffect } from "preact/hooks";

/** The editors have an undo of their own. */
const HAS_OWN_UNDO = "input:is([type=text], [type=search]), textarea, [contenteditable]";

/** Ctrl+Z undoes, and Ctrl+Shift+Z or Ctrl+Y redoes, for as long as the component is on the page. */
export function useUndoKeys(undo: () => void, redo: () => void): void {
  useEffect((): (() => void) => {
    const hear = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
      if ((event.target as Element).closest(HAS_OWN_UNDO)) return;
      event.preventDefault();
      if (key === "z" && !event.shiftKey) undo();
      else redo();
    };
    document.addEventListener("keydown", hear);
    return (): void => document.removeEventListener("keydown", hear);
  }, [undo, redo]);
}
