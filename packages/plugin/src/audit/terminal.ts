// What depends on whether a person is watching: colours, and the line that shows progress.
import path from "node:path";
import { printable } from "@regex-aot/automata";

const CODES = { bold: 1, dim: 2, red: 31, yellow: 33 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

export function painterFor({ isTTY }: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isColoured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTTY && TERM !== "dumb");
  return (style, text) => (isColoured ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}

const QUIET_MS = 500;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal, which appears only once a run has lasted for a while. */
export class Progress {
  readonly #stream: NodeJS.WriteStream;
  #nextDraw = performance.now() + QUIET_MS;
  #isShown = false;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
  }

  readonly show = (file: string, done: number, total: number): void => {
    if (!this.#stream.isTTY || process.env.TERM === "dumb" || performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MS;
    this.#isShown = true;
    const line = printable(`Reading ${done + 1} of ${total} files: ${path.relative("", file)}`);
    this.#stream.write(CLEAR_LINE + line.slice(0, (this.#stream.columns || 80) - 1));
  };

  clear(): void {
    if (this.#isShown) this.#stream.write(CLEAR_LINE);
  }
}
