import { lastStartRow, type TableDfa } from "@regex-aot/automata";
import { PACKED_DIGIT, PACKED_LAST_DIGIT, PACKED_REPEAT, type Program } from "@regex-aot/runtime";
import type { Target } from "./target.ts";

/** A shorter run costs more to announce than to write out, and compresses worse. */
const MIN_RUN = 24;
const MAX_PERIOD_STRIDES = 512;

const packNumber = (value: number): string => {
  let packed = String.fromCharCode(PACKED_LAST_DIGIT + (value % 32));
  for (let high = Math.floor(value / 32); high; high = Math.floor(high / 32)) {
    packed = String.fromCharCode(PACKED_DIGIT + (high % 32)) + packed;
  }
  return packed;
};

/** The inverse of the runtime's `unpack`, as a string literal. Values `stride` apart should be alike. */
export const pack = (values: ArrayLike<number>, stride = 1): string => {
  const runAt = (at: number, period: number): number => {
    let end = at;
    while (end < values.length && values[end] === 2 * values[end - period] - values[end - 2 * period]) end++;
    return end - at;
  };
  let packed = packNumber(stride);
  for (let at = 0; at < values.length; ) {
    let best = { period: 0, run: MIN_RUN - 1 };
    if (at % stride === 0) {
      for (let period = stride; 2 * period <= at && period <= MAX_PERIOD_STRIDES * stride; period += stride) {
        const run = runAt(at, period);
        if (run > best.run) best = { period, run };
      }
    }
    if (best.period) {
      packed += String.fromCharCode(PACKED_REPEAT) + packNumber(best.period) + packNumber(best.run);
      at += best.run;
    } else {
      const difference = values[at] - (values[at - stride] ?? 0);
      packed += packNumber(difference < 0 ? -2 * difference - 1 : 2 * difference);
      at++;
    }
  }
  return `"${packed}"`;
};

/** An expression for the program. */
export const programCode = ({ code, sets, starts, slotCount }: Program, target: Target): string =>
  `${target.helper("unpackProgram")}(${pack(code, 4)}, [${sets.map((set) => pack(set)).join(", ")}], [${starts.join(", ")}], ${slotCount})`;

/** An expression for the DFA. It keeps whether a transition matches, but not which trees do. */
export const dfaCode = (dfa: TableDfa, target: Target): string => {
  const width = dfa.rows[0].length;
  const table = dfa.rows.flat().map(({ row, matched }) => (matched ? ~row : row));
  const { bounds, classes } = dfa.alphabet;
  return `${target.helper("unpackDfa")}(${pack(bounds)}, ${pack(classes)}, ${width}, ${pack(table, width)}, ${lastStartRow(dfa)})`;
};
