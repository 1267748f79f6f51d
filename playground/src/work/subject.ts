import type { Graph } from "@regex-aot/automata";
import type { Fault, Field, Findings, Output } from "../messages.ts";

/** How many matches or tokens are sent to the page. */
export const MAX_FINDINGS = 5000;

/** A pattern or a set of token rules, compiled and ready to run. */
export interface Subject {
  output: Output;
  graphs(): [title: string, graph: Graph][];
  find(text: string): Findings;
  /** For the race: the number of matches or tokens, by the generated code. */
  count(text: string): number;
  /** A way of matching that is asked for, and that RegExp lacks. */
  missingMode?: string;
  /** Makes the same function from the browser's RegExp, which may refuse the pattern. */
  nativeCounter(): (text: string) => number;
}

/** A fault at a known place in the form. */
export class FieldError extends Error {
  readonly field: Field;
  readonly offset: number | undefined;

  constructor(message: string, field: Field, offset?: number) {
    super(message);
    this.field = field;
    this.offset = offset;
  }
}

export function faultOf(error: unknown): Fault {
  if (error instanceof FieldError)
    return { message: error.message, field: error.field, offset: error.offset };
  return { message: error instanceof Error ? error.message : String(error) };
}
