// V8 has ten kinds of string. Where it has met five, it looks up `length` and every method anew each time, which
// can take four times as long as the work. These forms need no lookup: a method that is taken from a constant is known
// once and for all, and the result of `+ ""` is known to be a string.

export const unitAt = (text: string, index: number): number => "".charCodeAt.call(text, index);

// biome-ignore lint/style/useTemplate: a template would call a conversion
export const textLength = (text: string): number => (text + "").length;

/**
 * The code point that begins at `index`, or `NaN` outside the text. `codePointAt` cannot be trusted with this: in Node
 * 24, optimised code reads past the end of a sliced string that ends in a lead surrogate.
 */
export const pointAt = (text: string, index: number): number => {
  const lead = unitAt(text, index);
  if (lead >> 10 !== 0xd800 >> 10 || index + 1 >= textLength(text)) return lead;
  const trail = unitAt(text, index + 1);
  return trail >> 10 === 0xdc00 >> 10 ? 0x10000 + ((lead - 0xd800) << 10) + (trail - 0xdc00) : lead;
};

export const textSlice = (text: string, start: number, end?: number): string =>
  "".slice.call(text, start, end);

export const textIndexOf = (text: string, sought: string, from: number): number =>
  "".indexOf.call(text, sought, from);
