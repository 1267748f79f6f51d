import type { Finding, Findings, Span } from "../messages.ts";
import type { State } from "../state.ts";
import { byId, counted, element } from "./dom.ts";
import type { Mark } from "./editor.ts";

const COLOURS = 6;
const MAX_ROWS = 200;
const MAX_GROUP_COLUMNS = 30;
const MAX_CELL_LENGTH = 200;

const WHITE_SPACE_SIGNS: Record<string, string> = { " ": "␣", "\t": "⇥", "\n": "⏎" };

const colour = (index: number): string => `colour-${index % COLOURS}`;
/** Colour 0 is the match's own. */
const groupColour = (index: number): string => colour(1 + (index % (COLOURS - 1)));

export const marksOf = ({ items }: Findings): Mark[] =>
  items.flatMap(({ start, end, type, groups }, index) => [
    { start, end, className: `${colour(type?.index ?? 0)} ${index % 2 ? "odd" : "even"}` },
    ...groups.flatMap((span, group) =>
      span && span.end > span.start ? [{ ...span, className: groupColour(group) }] : [],
    ),
  ]);

/** White space gets signs where there is nothing else to see. */
function visible(text: string): string {
  if (text.trim()) return text.replaceAll("\n", "⏎");
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return Array.from(text, (char) => WHITE_SPACE_SIGNS[char] ?? escaped(char)).join("");
}

function textCell(text: string, span: Span | undefined): HTMLElement {
  if (!span) return element("td", { class: "faint" }, "undefined");
  const end = Math.min(span.end, span.start + MAX_CELL_LENGTH);
  const shown = visible(text.slice(span.start, end)) + (end < span.end ? "…" : "");
  return shown ? element("td", {}, element("code", {}, shown)) : element("td", { class: "faint" }, "empty");
}

const chip = (className: string, label: string): HTMLElement => element("mark", { class: className }, label);

function row(text: string, finding: Finding): HTMLElement {
  const { start, end, type, partial, groups } = finding;
  return element(
    "tr",
    {},
    element("td", { class: "faint" }, `${start}–${end}${partial ? ", partial" : ""}`),
    ...(type ? [element("td", {}, chip(colour(type.index), type.name))] : []),
    ...[finding, ...groups.slice(0, MAX_GROUP_COLUMNS)].map((span) => textCell(text, span)),
  );
}

function table({ items, groupNames }: Findings, { mode, text }: State): HTMLElement {
  const groups = groupNames.slice(0, MAX_GROUP_COLUMNS).map((name, index) => chip(groupColour(index), name));
  const headings = mode === "tokens" ? ["Span", "Type", "Value"] : ["Span", "Match", ...groups];
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...headings.map((name) => element("th", { scope: "col" }, name)))),
    element("tbody", {}, ...items.slice(0, MAX_ROWS).map((finding) => row(text, finding))),
  );
}

function summary({ total, groupNames, fault }: Findings, { mode, flags }: State): string {
  const found = mode === "tokens" ? counted(total, "token") : counted(total, "match", "matches");
  const stopped = total ? `Stopped at an error, after ${found}` : "Stopped at an error";
  return [
    fault ? stopped : found,
    mode === "pattern" && total > 0 && !flags.includes("g") && "flag g finds them all",
    total > MAX_ROWS && `the first ${MAX_ROWS} are listed`,
    groupNames.length > MAX_GROUP_COLUMNS && `with ${MAX_GROUP_COLUMNS} of ${groupNames.length} groups`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** Lists the matches or tokens. There are no `findings` if nothing could be compiled. */
export function showResults(findings: Findings | undefined, state: State): void {
  byId("results-title").textContent = state.mode === "tokens" ? "Tokens" : "Matches";
  byId("results-summary").textContent = findings ? summary(findings, state) : "";
  byId("results").replaceChildren(...(findings?.total ? [table(findings, state)] : []));
}
