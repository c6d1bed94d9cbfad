/** Text for HTML or SVG, in an element or an attribute. Characters that XML forbids become U+FFFD. */
export function escapeText(text: string): string {
  return text
    .replace(/[&<>"']/g, (character: string): string => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** Characters other than those that pdfLaTeX sets without further packages. It stops at most of them. */
const UNSETTABLE = /[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿŁłŒœŠšŽžČčŘřĚěŚśŃńĆćŹźŻżŐőŰű–—]/gu;

function codePointName(character: string): string {
  return `[U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}]`;
}

/**
 * Text for LaTeX. Signs that the text fonts lack come from the typewriter font, which has all of ASCII. Braces keep
 * a bracket or a star from joining the line break before it, and two hyphens from becoming a dash.
 */
export function latexWords(text: string): string {
  return text
    .normalize()
    .replace(/\s/g, " ")
    .replace(UNSETTABLE, codePointName)
    .replace(/[\\{}~^<>|"`]/g, (sign: string): string => `\\texttt{\\char${sign.charCodeAt(0)}}`)
    .replace(/[#$%&_]/g, "\\$&")
    .replace(/^ *[[*]|-(?=-)/g, "{$&}");
}
