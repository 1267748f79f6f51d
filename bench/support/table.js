/** Three significant digits, and never an exponent. */
function rounded(value) {
  if (value >= 99.95) return Math.round(value).toLocaleString("en-US");
  return value.toFixed(value >= 9.995 ? 1 : 2);
}

export function formatRatio(ratio) {
  return `${rounded(ratio)}×`;
}

export function formatTime(ms) {
  if (ms >= 1000) return `${rounded(ms / 1000)} s`;
  if (ms >= 1) return `${rounded(ms)} ms`;
  return ms >= 0.001 ? `${rounded(ms * 1e3)} µs` : `${rounded(ms * 1e6)} ns`;
}

export function formatBytes(bytes) {
  if (bytes >= 1e6) return `${rounded(bytes / 1e6)} MB`;
  return bytes >= 1000 ? `${rounded(bytes / 1000)} KB` : `${Math.round(bytes)} B`;
}

export const formatShare = (share) => `${Math.round(100 * share)}%`;

/** Markdown without the padding that lines its tables up. */
export function compact(markdown) {
  return markdown.replace(/^\|.*/gm, (line) =>
    line.replace(/ {2,}/g, " ").replace(/ -{3,}(:?) /g, " ---$1 "),
  );
}

/** Text as a Markdown code span, cut to `limit` characters. */
export function codeSpan(text, limit = 40) {
  const characters = [...text];
  const shown = characters.length > limit ? `${characters.slice(0, limit - 1).join("")}…` : text;
  let fence = "`";
  while (shown.includes(fence)) fence += "`";
  return fence === "`" ? `\`${shown}\`` : `${fence} ${shown} ${fence}`;
}

const startsWithFigure = (cell) => /^[-+<>]? ?\d/.test(cell);

/** A Markdown table that also lines up in a terminal. Columns that are mostly figures align right. */
export function table(header, rows) {
  const lines = [header, ...rows].map((row) =>
    header.map((_, column) => String(row[column] ?? "").replaceAll("|", "\\|")),
  );
  const columns = header.map((_, column) => {
    const cells = lines.map((line) => line[column]);
    return {
      width: Math.max(3, ...cells.map((cell) => cell.length)),
      right: column > 0 && cells.slice(1).filter(startsWithFigure).length * 2 >= rows.length,
    };
  });
  const padded = lines.map((line) =>
    columns.map(({ width, right }, i) => (right ? line[i].padStart(width) : line[i].padEnd(width))),
  );
  const rule = columns.map(({ width, right }) => (right ? ":" : "-").padStart(width, "-"));
  return [padded[0], rule, ...padded.slice(1)].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
