// Whatever holds other statements is data until it is printed. A simple statement is its own text, on one line.
import type { Condition } from "./conditions.ts";

export interface LoopHead {
  label?: string;
  init?: string;
  /** Without one, only a jump ends the loop. */
  condition?: Condition;
  update?: string;
}

export type Statement =
  | string
  | { kind: "comment"; text: string }
  | { kind: "if"; condition: Condition; body: Statements; otherwise: Statements }
  | ({ kind: "loop"; body: Statements } & LoopHead)
  /** Stands directly in a `switch`. Without a value, it is the default. */
  | { kind: "case"; value?: number; note?: string }
  | { kind: "nested"; open: string; body: Statements; close: string };

export type Statements = readonly Statement[];

/** The text may be a user's: the printer escapes whatever could end the comment. */
export const comment = (text: string): Statement => ({ kind: "comment", text });

/** An `if`, unless the condition is a constant or there is nothing to do. */
export const when = (condition: Condition, body: Statements, otherwise: Statements = []): Statement[] => {
  if (typeof condition === "boolean") return [...(condition ? body : otherwise)];
  return body.length || otherwise.length ? [{ kind: "if", condition, body, otherwise }] : [];
};

export const loop = (head: LoopHead, body: Statements): Statement => ({ kind: "loop", ...head, body });

/** Lines between two brackets: statements, or the entries of a literal. */
export const nested = (open: string, body: Statements, close: string): Statement => ({
  kind: "nested",
  open,
  body,
  close,
});

/** A block that `break label` leaves. */
export const block = (label: string, body: Statements): Statement => nested(`${label}: {`, body, "}");

export const switchOn = (value: string, body: Statements, label?: string): Statement =>
  nested(`${label ? `${label}: ` : ""}switch (${value}) {`, body, "}");

export const caseOf = (value: number, note?: string): Statement => ({ kind: "case", value, note });

export const DEFAULT_CASE: Statement = { kind: "case" };

export const functionOf = (name: string, parameters: string, body: Statements): Statement =>
  nested(`function ${name}(${parameters}) {`, body, "}");
