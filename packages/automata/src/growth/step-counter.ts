import { contains, foldKey } from "@regex-aot/runtime";
import { type BackrefNode, cached, type Pattern, UNIT_END } from "@regex-aot/syntax";
import { isSticky, isUnicode } from "../tree/analysis.ts";
import { type Fork, type Instruction, instructionsOf } from "./instructions.ts";

/** The steps that a backtracker takes on one text. A step tests one character or one boundary. */
export interface Steps {
  /** One search from the start. */
  search: number;
  /** All the searches that find every match. For a sticky pattern they try each place, as `split` does. */
  loop: number;
}

/** What comes of running on from some instruction. `end` is negative if there is no match. */
interface Outcome {
  steps: number;
  end: number;
  captures: Captures;
}

/** One state of the groups that backreferences read, with the outcomes that are known in that state. */
interface Captures {
  /** By group: its text, or while it is open, the place where it began. */
  values: (string | number | undefined)[];
  outcomes: Map<number, Outcome>;
}

/** A fork whose ways are being tried. */
interface Frame {
  fork: Fork;
  way: number;
  key: number;
  at: number;
  isEmpty: boolean;
  captures: Captures;
  /** The steps since the fork before it, and those of its own ways so far. */
  stepsBefore: number;
  steps: number;
}

/** A new state of the captures costs about as much as this many instructions. */
const CAPTURE_WORK = 16;

const charAt = (text: string, at: number, unicode: boolean, backward: boolean): number => {
  if (backward ? at <= 0 : at >= text.length) return -1;
  if (!backward) return unicode ? (text.codePointAt(at) as number) : text.charCodeAt(at);
  const pair = unicode && at > 1 ? (text.codePointAt(at - 2) as number) : 0;
  return pair >= UNIT_END ? pair : text.charCodeAt(at - 1);
};

const widthOf = (char: number): number => (char >= UNIT_END ? 2 : 1);

/** How many units of `copy` stand in `text` at `from`. */
const commonLength = (copy: string, text: string, from: number, { ignoreCase, unicode }: BackrefNode) => {
  let length = 0;
  while (length < copy.length) {
    const wanted = charAt(copy, length, unicode, false);
    const found = charAt(text, from + length, unicode, false);
    if (wanted !== found && !(ignoreCase && foldKey(wanted, unicode) === foldKey(found, unicode))) break;
    length += widthOf(wanted);
  }
  return length;
};

/** Returns the function that makes an attempt at a place of one text. */
const attempterOf = (start: Instruction, text: string, spend: (work: number) => void) => {
  const states = new Map<string, Captures>();
  const stateOf = (values: Captures["values"]): Captures =>
    cached(states, JSON.stringify(values), () => ({ values, outcomes: new Map() }));
  const withGroup = ({ values }: Captures, group: number, value?: string | number): Captures => {
    spend(CAPTURE_WORK);
    return stateOf(Object.assign([...values], { [group]: value }));
  };
  const isIn = (set: readonly number[], char: number): boolean => char >= 0 && contains(set, char);

  const run = (first: Instruction, from: number, capturesBefore: Captures): Outcome => {
    const stack: Frame[] = [];
    let instruction: Instruction | undefined = first;
    let at = from;
    let captures = capturesBefore;
    /** Whether nothing has been read since an optional iteration began. */
    let isEmpty = false;
    let steps = 0;
    let end = -1;
    for (;;) {
      while (instruction) {
        const current: Instruction = instruction;
        instruction = undefined;
        spend(1);
        switch (current.kind) {
          case "char": {
            const char = charAt(text, at, current.node.unicode, current.backward);
            steps++;
            if (!isIn(current.node.set, char)) break;
            at += current.backward ? -widthOf(char) : widthOf(char);
            isEmpty = false;
            instruction = current.next;
            break;
          }
          case "fork": {
            const key = (current.id * (text.length + 1) + at) * 2 + +isEmpty;
            const known = captures.outcomes.get(key);
            if (known) {
              steps += known.steps;
              ({ end, captures } = known);
              break;
            }
            stack.push({ fork: current, way: 0, key, at, isEmpty, captures, stepsBefore: steps, steps: 0 });
            steps = 0;
            instruction = current.ways[0];
            break;
          }
          case "boundary": {
            const { set, negate } = current;
            const isBoundary = isIn(set, text.charCodeAt(at - 1)) !== isIn(set, text.charCodeAt(at));
            steps++;
            if (isBoundary !== negate) instruction = current.next;
            break;
          }
          case "look": {
            const inside = run(current.body, at, captures);
            steps += inside.steps;
            if (inside.end < 0 !== current.negate) break;
            if (!current.negate) captures = inside.captures;
            instruction = current.next;
            break;
          }
          case "backref": {
            const { node, backward, next } = current;
            const { values } = captures;
            const copy = node.groups.map((group) => values[group]).find((value) => typeof value === "string");
            if (!copy) {
              instruction = next;
              break;
            }
            // Hosts compare nothing if the rest of the text is too short.
            const begin = backward ? at - copy.length : at;
            const fits = begin >= 0 && begin + copy.length <= text.length;
            const length = fits ? commonLength(copy, text, begin, node) : 0;
            spend(length >> 2);
            steps += Math.min(length + 1, copy.length);
            if (length < copy.length) break;
            at = backward ? begin : at + length;
            isEmpty = false;
            instruction = next;
            break;
          }
          case "open":
          case "clear":
            captures = withGroup(captures, current.group, current.kind === "open" ? at : undefined);
            instruction = current.next;
            break;
          case "close": {
            const opened = captures.values[current.group] as number;
            captures = withGroup(captures, current.group, text.substring(opened, at));
            instruction = current.next;
            break;
          }
          case "enter":
            isEmpty = true;
            instruction = current.next;
            break;
          case "leave":
            if (isEmpty) steps++;
            else instruction = current.next;
            break;
          case "match":
            end = at;
        }
      }

      const frame = stack.at(-1);
      if (!frame) return { steps, end, captures };
      frame.steps += steps;
      if (end < 0 && ++frame.way < frame.fork.ways.length) {
        ({ at, isEmpty, captures } = frame);
        steps = 0;
        instruction = frame.fork.ways[frame.way];
      } else {
        frame.captures.outcomes.set(frame.key, { steps: frame.steps, end, captures });
        steps = frame.stepsBefore + frame.steps;
        stack.pop();
      }
    }
  };

  const noCaptures = stateOf([]);
  return (at: number): Outcome => run(start, at, noCaptures);
};

/**
 * Returns a function that counts the steps of the standard's backtracking matcher on a text. It notes what each fork
 * costs at each place, and adds that up when it comes there again. So it counts 2¹⁰⁰ steps without taking them.
 */
export const createStepCounter = (
  pattern: Pattern<unknown>,
  spend: (work: number) => void,
  mostOptional = Infinity,
): ((text: string) => Steps) => {
  const start = instructionsOf(pattern, spend, mostOptional);
  const [sticky, unicode] = [isSticky(pattern), isUnicode(pattern)];
  return (text) => {
    const attempt = attempterOf(start, text, spend);
    let search: number | undefined;
    let loop = 0;
    for (let at = 0; at <= text.length; ) {
      const { steps, end } = attempt(at);
      loop += steps;
      if (end >= 0 || sticky) search ??= loop;
      at = end > at ? end : at + widthOf(charAt(text, at, unicode, false));
    }
    return { search: search ?? loop, loop };
  };
};
