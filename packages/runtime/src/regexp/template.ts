import type { GroupNames } from "../matcher.ts";
import { textSlice } from "../text/read.ts";

/** The replacement for the match of `text` that has these slots and ends at `end`. */
export type Expand = (text: string, slots: ArrayLike<number>, end: number) => string;

type Part = string | number | number[];

const PREFIX = -1;
const SUFFIX = -2;

/** Reads a replacement in the style of `String.prototype.replace`, once for all its matches. */
export const expandTemplate = (template: string, names: GroupNames): Expand => {
  /** Plain text, a group, or the groups of a name, of which the first that is set counts. */
  const parts: Part[] = [];
  let copied = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", Math.max(at + 1, copied))) {
    const sign = template[at + 1];
    const close = sign === "<" && names.join("") ? template.indexOf(">", at) : -1;
    const symbol = "&`'$".indexOf(sign);
    const refer = (length: number, meaning: Part): void => {
      parts.push(template.slice(copied, at), meaning);
      copied = at + length;
    };
    const tens = template.charCodeAt(at + 1) - 48;
    const ones = template.charCodeAt(at + 2) - 48;
    const twoDigits = ones >= 0 && ones < 10 && 10 * tens + ones < names.length;
    const group = twoDigits ? 10 * tens + ones : tens;
    if (symbol >= 0) refer(2, [0, PREFIX, SUFFIX, "$"][symbol]);
    else if (close > 0) {
      const name = template.slice(at + 2, close);
      refer(
        close + 1 - at,
        names.flatMap((other, index) => (name && other === name ? index : [])),
      );
    } else if (tens < 10 && group > 0 && group < names.length) refer(twoDigits ? 3 : 2, group);
  }
  parts.push(template.slice(copied));

  return (text, slots, end) => {
    let result = "";
    for (const part of parts) {
      if (typeof part === "string") result += part;
      else if (part === PREFIX) result += textSlice(text, 0, slots[0]);
      else if (part === SUFFIX) result += textSlice(text, end);
      else {
        const group =
          typeof part === "number" ? part : (part.find((each) => slots[2 * each] >= 0) ?? part[0]);
        if (slots[2 * group] >= 0)
          result += textSlice(text, slots[2 * group], group ? slots[2 * group + 1] : end);
      }
    }
    return result;
  };
};
