// The page follows the system's light or dark, until the reader switches.

const KEY = "pivotkit-theme";

export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  try {
    sessionStorage.setItem(KEY, dataset.theme);
  } catch {
    // Without storage the choice lasts until a reload.
  }
}

export function restoreTheme(): void {
  try {
    document.documentElement.dataset.theme = sessionStorage.getItem(KEY) ?? "";
  } catch {
    // Without storage there is no choice to restore.
  }
}
