// What the workers tell the page.

import type { Summary } from "@regex-aot/automata";
import type { Drawing } from "./drawing.ts";

export type Field = "pattern" | "flags" | "rules" | "options" | "text";

export interface Fault {
  message: string;
  /** The field that holds the fault, and the index into its text, as far as they are known. */
  field?: Field;
  offset?: number;
}

export interface Span {
  start: number;
  end: number;
}

/** A match or a token. */
export interface Finding extends Span {
  /** A token's type, and its place among the types. */
  type?: { name: string; index: number };
  partial?: boolean;
  /** The groups from 1 on; `undefined` where one took no part. */
  groups: (Span | undefined)[];
}

export interface Findings {
  /** The first of them. `total` counts them all. */
  items: Finding[];
  total: number;
  groupNames: string[];
  /** What stopped the search. */
  fault?: Fault;
}

export interface Output extends Pick<Summary, "strategy" | "reason"> {
  /** Which calls of a pattern go to the host, as a phrase. */
  tier?: string;
  code: string;
  warnings: string[];
}

export interface Size {
  bytes: number;
  /** Minified and gzipped. */
  packed: number;
  hasImports: boolean;
}

/** The quick parts of an answer come first, each in a message of its own. */
export type Analysis =
  | { kind: "started" }
  | { kind: "output"; output: Output }
  | { kind: "findings"; findings: Findings }
  | { kind: "drawings"; drawings: Drawing[] }
  | { kind: "size"; size: Size }
  | { kind: "fault"; fault: Fault }
  | { kind: "done" };

/** One side of a race: how much it found and the milliseconds that took, or why it could not. */
export type Lane = { count: number; ms: number } | { failure: string };

export interface Standings {
  ours: Lane;
  /** Missing until the browser's RegExp has answered. */
  native?: Lane;
  /** In place of `native`: the way of matching that RegExp lacks. */
  missingMode?: string;
}
