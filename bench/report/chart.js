import { formatRatio } from "../support/table.js";

const WIDTH = 860;
const PLOT = { left: 300, right: 770, top: 78, rowHeight: 32 };
const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32];
const [LOWEST, HIGHEST] = [TICKS[0], TICKS.at(-1)];

// The chart paints its own ground, so it stays legible where a page's theme is not the system's.
const STYLE = `
    svg { --ground: #fff; --ink: #1f2328; --faint: #59636e; --line: #dfe3e8; --win: #0969da; --loss: #bc4c00 }
    @media (prefers-color-scheme: dark) {
      svg { --ground: #0d1117; --ink: #f0f6fc; --faint: #9ba4ae; --line: #2f363f; --win: #58a6ff; --loss: #ffa657 }
    }
    text { font: 14px system-ui, sans-serif; fill: var(--ink) }
    .ground { fill: var(--ground) }
    .strong { font-weight: 600 }
    .faint { font-size: 12px; fill: var(--faint) }
    .grid { stroke: var(--line) }
    .level { stroke: var(--faint) }
    .overall { stroke: var(--ink); stroke-width: 3; stroke-linecap: round }
    .win { fill: var(--win); fill-opacity: 0.6 }
    .loss { fill: var(--loss); fill-opacity: 0.7 }`;

function xOf(ratio) {
  const share = Math.log(Math.min(Math.max(ratio, LOWEST), HIGHEST) / LOWEST) / Math.log(HIGHEST / LOWEST);
  return (PLOT.left + share * (PLOT.right - PLOT.left)).toFixed(1);
}

function text(x, y, anchor, className, content) {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" class="${className}">${escaped}</text>`;
}

const upright = (x, top, bottom, className) => `<path d="M${x} ${top}V${bottom}" class="${className}"/>`;

function tick(ratio, bottom) {
  const bound = { [LOWEST]: "≤ ", [HIGHEST]: "≥ " }[ratio] ?? "";
  return [
    upright(xOf(ratio), PLOT.top, bottom, ratio === 1 ? "level" : "grid"),
    text(xOf(ratio), bottom + 18, "middle", "faint", `${bound}${ratio < 1 ? `1/${1 / ratio}` : ratio}×`),
  ];
}

function strip({ title, ratios, overall }, index) {
  const y = PLOT.top + (index + 0.5) * PLOT.rowHeight;
  const spread = ratios.length > 5 ? 4 : 0;
  const dots = ratios.map((ratio, i) => {
    const offset = (((i * 2) % 5) - 2) * spread;
    return `<circle cx="${xOf(ratio)}" cy="${y + offset}" r="3" class="${ratio < 1 ? "loss" : "win"}"/>`;
  });
  return [
    text(20, y + 5, "start", "label", title),
    ...dots,
    upright(xOf(overall), y - 12, y + 12, "overall"),
    text(WIDTH - 20, y + 5, "end", "strong", formatRatio(overall)),
  ];
}

/** An SVG with a strip for each comparison: a dot for each row's ratio, and a bar for the overall one. */
export function drawChart(strips, hostLabel) {
  const bottom = PLOT.top + strips.length * PLOT.rowHeight;
  const height = bottom + 34;
  const title = `Speed against native RegExp on ${hostLabel}`;
  const parts = [
    `<title>${title}</title>`,
    `<style>${STYLE}\n  </style>`,
    `<rect width="${WIDTH}" height="${height}" rx="8" class="ground"/>`,
    text(20, 28, "start", "strong", title),
    text(
      20,
      47,
      "start",
      "faint",
      "Each dot is one benchmark. The bar and the figure are the group's overall ratio.",
    ),
    text(Number(xOf(1)) - 8, PLOT.top - 6, "end", "faint", "← native is faster"),
    text(Number(xOf(1)) + 8, PLOT.top - 6, "start", "faint", "regex-aot is faster →"),
    ...TICKS.flatMap((ratio) => tick(ratio, bottom)),
    ...strips.flatMap(strip),
  ];
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img">\n  ${parts.join("\n  ")}\n</svg>\n`;
}
