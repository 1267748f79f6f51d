const unicodeEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A string literal that is ASCII, and safe inside a comment or a `<script>` element. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]|<(?=[/!s])|(?<=\*)\/|(?<=[#@] ?)s(?=ource)/gi, unicodeEscape);

const MAX_COMMENT = 200;

/** One line of comment. Nothing in the text can end it, or read as an annotation to a bundler. */
export const comment = (text: string): string => {
  const shown = text.length > MAX_COMMENT ? `${text.slice(0, MAX_COMMENT)}...` : text;
  return `// ${shown.replace(/[^ -~]|<(?=[/!s])|(?<=\*)\/|@(?=[a-z_ ])|#(?=[_ ])/gi, unicodeEscape)}`;
};

/** Lays out lines of code by their braces and brackets. A line must not hold a line break. */
export const indent = (lines: readonly string[]): string => {
  let depth = 0;
  return lines
    .map((line) => {
      if (line.startsWith("//")) return "  ".repeat(depth) + line;
      if ("})]".includes(line[0])) depth--;
      const isCase = line.endsWith(":") && (line.startsWith("case ") || line === "default:");
      const laidOut = line && "  ".repeat(depth - +isCase) + line;
      if ("{([".includes(line[line.length - 1])) depth++;
      return laidOut;
    })
    .join("\n");
};
