// V8 has ten kinds of string. Where it has met five, it looks up `length` and every method anew each time, which
// can take four times as long as the work. These forms need no lookup: a method that is taken from a constant is known
// once and for all, and the result of `+ ""` is known to be a string.

export const unitAt = (text: string, index: number): number => "".charCodeAt.call(text, index);

// biome-ignore lint/style/useTemplate: a template would call a conversion
export const textLength = (text: string): number => (text + "").length;

export const textSlice = (text: string, start: number, end?: number): string =>
  "".slice.call(text, start, end);

export const textIndexOf = (text: string, sought: string, from: number): number =>
  "".indexOf.call(text, sought, from);
