import type { Fault, Span } from "../messages.ts";
import { element } from "./dom.ts";

export interface Mark extends Span {
  className: string;
}

/** Cuts a text at the ends of its marks. Where marks overlap, the later one shows. */
function markedPieces(text: string, marks: Mark[]): DocumentFragment {
  const shown = marks.filter(({ end }) => end <= text.length);
  const owners: (Mark | undefined)[] = [];
  const emptyAt = new Map<number, Mark>();
  for (const mark of shown) {
    if (mark.start === mark.end) emptyAt.set(mark.start, mark);
    for (let index = mark.start; index < mark.end; index++) owners[index] = mark;
  }
  const cuts = [...new Set([0, text.length, ...shown.flatMap(({ start, end }) => [start, end])])];
  cuts.sort((left, right) => left - right);
  const pieces = new DocumentFragment();
  cuts.forEach((cut, index) => {
    const piece = text.slice(cut, cuts[index + 1]);
    const [empty, owner] = [emptyAt.get(cut), owners[cut]];
    if (empty) pieces.append(element("mark", { class: `empty ${empty.className}` }));
    const lineEnd = piece.startsWith("\n") ? " line-end" : "";
    pieces.append(owner ? element("mark", { class: owner.className + lineEnd }, piece) : piece);
  });
  return pieces;
}

/** A text area over a copy of its text, which carries the highlights and gives it its height. */
export class Editor {
  readonly #input: HTMLTextAreaElement;
  readonly #backdrop = element("div", { class: "backdrop", "aria-hidden": "true" });
  #marks: Mark[] = [];
  #faultAt: number | undefined;

  constructor(input: HTMLTextAreaElement) {
    this.#input = input;
    input.before(this.#backdrop);
    if (input.hasAttribute("data-one-line")) {
      input.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
    }
  }

  showMarks(marks: Mark[]): void {
    this.#marks = marks;
    this.paint();
  }

  showFault(fault: Fault | undefined): void {
    this.#input.ariaInvalid = fault ? "true" : null;
    this.#input.setAttribute("aria-describedby", fault ? "fault" : "");
    if (this.#faultAt === fault?.offset) return;
    this.#faultAt = fault?.offset;
    this.paint();
  }

  /** Copies the text again. Until new marks arrive the old ones stay, which is calmer than none. */
  paint(): void {
    const text = this.#input.value;
    const marks = [...this.#marks];
    if (this.#faultAt !== undefined) {
      const start = this.#faultAt;
      const [character = ""] = text.slice(start, start + 2);
      marks.push({ start, end: start + character.replace("\n", "").length, className: "wrong" });
    }
    // A line end adds no line to a block unless something follows it.
    this.#backdrop.replaceChildren(markedPieces(text, marks), "\n");
  }
}
