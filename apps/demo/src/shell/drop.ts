import { openFile } from "../state/opening.js";

/** Takes files that are dropped anywhere, before an editor can paste them in as text. */
export function acceptDrops(): void {
  const listen = (type: "dragover" | "dragleave" | "drop"): void => {
    const hear = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && event.dataTransfer.files.length > 0) void openFile(event.dataTransfer.files[0]);
    };
    window.addEventListener(type, hear, { capture: true });
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) listen(type);
}
