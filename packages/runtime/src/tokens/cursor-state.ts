// A cursor's modes and place as plain data, and back.
import { type Cursor, countLines, type Frame, frameOf } from "./cursor.ts";
import type { Lexicon, Mode } from "./lexicon.ts";
import type { CursorState, SavedStack } from "./token.ts";

/** The most modes in one part of a saved stack. */
const PART = 32;

/** By the values of `Cursor.after`. */
const AFTER = [undefined, "token", "separator"] as const;

/** The whole parts of deep stacks, each under its top frame, and the other way round. */
const savedParts = /*#__PURE__*/ new WeakMap<Frame, SavedStack>();
const restoredParts = /*#__PURE__*/ new WeakMap<SavedStack, [Lexicon, Frame | undefined]>();

const modeNames = (lexicon: Lexicon): readonly string[] => lexicon.modeNames as readonly string[];

export const nameOf = (lexicon: Lexicon, mode: Mode): string =>
  modeNames(lexicon)[lexicon.modes.indexOf(mode)];

export const modeNamed = (lexicon: Lexicon, name: unknown, fault = "Unknown mode"): Mode => {
  const names = modeNames(lexicon);
  const mode = lexicon.modes[names.indexOf(name as string)];
  if (mode) return mode;
  throw new TypeError(`${fault} "${String(name)}": the modes are ${names.join(", ")}`);
};

export const checkOffset = ({ text, base }: Cursor, offset: number, what: string): void => {
  const length = base + text.length;
  if (!Number.isInteger(offset) || offset < 0 || offset > length) {
    throw new RangeError(
      `${what} must be an integer from 0 to the text's length, ${length}, not ${String(offset)}`,
    );
  }
};

const saveStack = (lexicon: Lexicon, top: Frame | undefined): SavedStack => {
  const parts: [top: Frame, stack: string[]][] = [];
  let frame = top;
  while (frame && !savedParts.has(frame)) {
    const stack: string[] = [];
    parts.push([frame, stack]);
    for (let index = frame.depth % PART; frame && index >= 0; index--, frame = frame.outer) {
      stack.unshift(nameOf(lexicon, frame.mode));
    }
  }
  let saved = frame && savedParts.get(frame);
  for (const [partTop, stack] of parts.reverse()) {
    saved = saved ? { stack, below: saved } : { stack };
    if (partTop === top) break;
    Object.freeze(stack);
    savedParts.set(partTop, Object.freeze(saved));
    restoredParts.set(saved, [lexicon, partTop]);
  }
  return saved ?? { stack: [] };
};

const MISFIT = "The state does not fit this tokenizer:";

const savedMode = (lexicon: Lexicon, name: string): Frame["mode"] =>
  modeNamed(lexicon, name, `${MISFIT} it has the unknown mode`);

const restoreStack = (lexicon: Lexicon, state: SavedStack): Frame | undefined => {
  const parts = new Set<SavedStack>();
  let part: SavedStack | undefined = state;
  for (; part && restoredParts.get(part)?.[0] !== lexicon; part = part.below) {
    if (!Array.isArray(part.stack) || parts.has(part))
      throw new TypeError(`${MISFIT} it has no stack of modes`);
    parts.add(part);
  }
  let frame = part && restoredParts.get(part)?.[1];
  for (const each of [...parts].reverse()) {
    for (const name of each.stack) frame = frameOf(savedMode(lexicon, name), frame);
    if (each !== state) restoredParts.set(each, [lexicon, frame]);
  }
  return frame;
};

export const saveState = (cursor: Cursor, offset: number): CursorState => {
  const { lexicon, frame } = cursor;
  const column = countLines(cursor, cursor.position);
  const { stack, below } = saveStack(lexicon, frame.outer);
  const state: CursorState = { offset, line: cursor.line, column, mode: nameOf(lexicon, frame.mode), stack };
  if (below) state.below = below;
  if (frame.mode.gap && cursor.after) state.after = AFTER[cursor.after];
  return state;
};

/** Changes nothing unless the whole state fits. */
export const restoreState = (cursor: Cursor, state: CursorState): void => {
  const { offset, line, column, mode, after } = Object(state) as CursorState;
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;
  if (!isCount(line) || !isCount(column) || !AFTER.includes(after)) {
    throw new TypeError(`${MISFIT} it is not from a cursor's save()`);
  }
  checkOffset(cursor, offset, `${MISFIT} its offset`);
  const { lexicon } = cursor;
  cursor.frame = frameOf(savedMode(lexicon, mode), restoreStack(lexicon, state));
  cursor.after = AFTER.indexOf(after);
  cursor.position = cursor.counted = Math.max(offset - cursor.base, 0);
  cursor.line = line;
  // A byte-order mark that is still in the text takes no column.
  cursor.lineStart =
    cursor.position + 1 - column + +(!offset && !cursor.base && cursor.text.startsWith("\ufeff"));
};
