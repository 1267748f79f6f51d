import type { Edit } from "@regex-aot/transform";

const lineEndsIn = (text: string): number => text.split("\n").length - 1;

/** Applies edits so that each line keeps its number, since Bun reads no source map from a plugin. */
export function editKeepingLines(code: string, edits: readonly Edit[]): string {
  let output = "";
  let offset = 0;
  let lost = 0;
  for (const { start, end, text } of edits) {
    lost += lineEndsIn(code.slice(start, end)) - lineEndsIn(text);
    // These may not start a line.
    const canBreak = !/^\s*(?:!|as\b|satisfies\b)/.test(code.slice(end, end + 40));
    const padding = canBreak && end > start ? Math.max(lost, 0) : 0;
    output += code.slice(offset, start) + text + "\n".repeat(padding);
    lost -= padding;
    offset = end;
  }
  return output + code.slice(offset);
}
