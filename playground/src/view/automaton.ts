import {
  between,
  type Drawing,
  LINE_HEIGHT,
  LOOP_HEIGHT,
  type PlacedNode,
  type Point,
  RADIUS,
  towards,
} from "../drawing.ts";
import { byId, centreOn, element, svgElement } from "./dom.ts";

const ARROW_LENGTH = 8;
const DESCRIPTIONS = {
  dfa: "The minimal DFA for one attempt at a match. A double ring accepts.",
  program: "The program, since no small DFA exists. A dashed step reads no character.",
};

const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

const label = (text: string, { x, y }: Point, className = ""): SVGElement =>
  svgElement("text", { x, y, class: className }, text);

/** A smooth line that starts at the first point, bends towards the inner ones, and has its head at the last. */
function arrow(points: Point[], className = ""): SVGElement {
  const tip = points[points.length - 1];
  const base = towards(tip, points[points.length - 2], ARROW_LENGTH);
  const inner = points.slice(1, -1);
  const curves = inner.map(
    (point, index) => `Q${at(point)} ${at(inner[index + 1] ? between(point, inner[index + 1], 0.5) : base)}`,
  );
  const wing = (side: number): Point => ({
    x: base.x + side * (tip.y - base.y),
    y: base.y - side * (tip.x - base.x),
  });
  return svgElement(
    "g",
    { class: `arrow ${className}` },
    svgElement("path", { d: `M${at(points[0])}${curves.join("")}L${at(base)}` }),
    svgElement("polygon", { points: [tip, wing(0.45), wing(-0.45)].map(at).join(" ") }),
  );
}

function drawNode({ x, y, label: name, start, accepting, notes, loop }: PlacedNode): SVGElement {
  const near = (right: number, down: number): Point => ({ x: x + right, y: y + down });
  const top = -RADIUS - LOOP_HEIGHT;
  const rim = RADIUS / 2;
  const shoulder = -RADIUS * 0.87;
  return svgElement(
    "g",
    { class: ["node", start && "start", accepting && "accepting"].filter(Boolean).join(" ") },
    svgElement("circle", { cx: x, cy: y, r: RADIUS }),
    accepting ? svgElement("circle", { cx: x, cy: y, r: RADIUS - 3.5 }) : "",
    label(name, { x, y }),
    start ? arrow([near(-RADIUS - 20, 0), near(-RADIUS, 0)]) : "",
    loop ? arrow([near(-rim, shoulder), near(-RADIUS, top), near(RADIUS, top), near(rim, shoulder)]) : "",
    loop ? label(loop, near(0, top - LINE_HEIGHT * 0.6), "reads") : "",
    ...notes.map((note, line) => label(note, near(0, RADIUS + (line + 0.75) * LINE_HEIGHT), "note")),
  );
}

function figure({ title, kind, truncated, nodes, edges, width, height }: Drawing): HTMLElement {
  if (nodes.length === 0) return element("p", {}, "Nothing can match, so there is nothing to draw.");
  const rest = truncated ? ` Only the first ${nodes.length} states are drawn.` : "";
  const caption = `${title ? `${title}. ` : ""}${DESCRIPTIONS[kind]}${rest}`;
  const svg = svgElement(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${nodes.length} states` },
    ...edges.map(({ points, reads }) => arrow(points, reads ? "" : "silent")),
    ...nodes.map(drawNode),
    ...edges.map((edge) => label(edge.label, edge.labelAt, edge.reads ? "reads" : "note")),
  );
  // A drawing may shrink a little to fit; any further, and it scrolls.
  svg.style.setProperty("--least-width", `${width * 0.7}px`);
  return element("figure", {}, element("div", { class: "scroll" }, svg), element("figcaption", {}, caption));
}

export function showDrawings(drawings: Drawing[]): void {
  byId("automaton").replaceChildren(...drawings.map(figure));
  for (const box of byId("automaton").querySelectorAll(".scroll")) {
    const start = box.querySelector(".start");
    if (start) centreOn(box, start);
  }
}
