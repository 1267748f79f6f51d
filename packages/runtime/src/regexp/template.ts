import type { GroupNames } from "../matcher.ts";
import { textSlice } from "../text/read.ts";

/** The replacement for the match of `text` that has these slots and ends at `end`. */
export type Expand = (text: string, slots: ArrayLike<number>, end: number) => string;

const PREFIX = -1;
const SUFFIX = -2;

/** Plain text, the text before or after the match, or groups: of those of a name, the first that is set counts. */
type Part = string | typeof PREFIX | typeof SUFFIX | number[];

/** Reads a replacement in the style of `String.prototype.replace`, once for all its matches. */
export const expandTemplate = (template: string, names: GroupNames): Expand => {
  const parts: Part[] = [];
  let copied = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", at + 1)) {
    const sign = template[at + 1];
    const close = sign === "<" ? template.indexOf(">", at) : -1;
    const symbol = "&`'$".indexOf(sign);
    /** Takes the `$` and `length` more characters to mean `meaning`. */
    const refer = (length: number, meaning: Part): void => {
      parts.push(textSlice(template, copied, at), meaning);
      at += length;
      copied = at + 1;
    };
    // What is no digit gives NaN, which fails every comparison.
    const first = parseInt(sign, 10);
    const both = 10 * first + parseInt(template[at + 2], 10);
    if (symbol >= 0) refer(1, [[0], PREFIX, SUFFIX, "$"][symbol] as Part);
    else if (close > 0 && names.join("")) {
      const name = textSlice(template, at + 2, close);
      refer(
        close - at,
        names.flatMap((other, index) => (name && other === name ? index : [])),
      );
    } else if (both && both < names.length) refer(2, [both]);
    else if (first && first < names.length) refer(1, [first]);
  }
  parts.push(textSlice(template, copied));

  return (text, slots, end) => {
    let result = "";
    for (const part of parts) {
      if (typeof part === "string") result += part;
      else if (part === PREFIX) result += textSlice(text, 0, slots[0]);
      else if (part === SUFFIX) result += textSlice(text, end);
      else {
        for (const group of part) {
          if (slots[2 * group] >= 0) {
            result += textSlice(text, slots[2 * group], group ? slots[2 * group + 1] : end);
            break;
          }
        }
      }
    }
    return result;
  };
};
