// Expressions that read `text`. For why they take these forms, see the runtime's read.ts.

export const TEXT_LENGTH = '(text + "").length';

export const unitAt = (index: string): string => `"".charCodeAt.call(text, ${index})`;

export const textSlice = (start: string, end: string): string => `"".slice.call(text, ${start}, ${end})`;

export const textIndexOf = (sought: string, from: string): string =>
  `"".indexOf.call(text, ${sought}, ${from})`;
