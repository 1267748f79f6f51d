const unicodeEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A string literal that is ASCII, and safe inside a comment or a `<script>` element. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]|<(?=[/!s])|(?<=\*)\/|(?<=[#@] ?)s(?=ource)/gi, unicodeEscape);

const MAX_COMMENT = 200;

/** What could end a comment or a `<script>` element, or read as an annotation such as `@license` or `#__PURE__`. */
const UNSAFE_IN_COMMENT = /[^ -~]|<(?=!|\/?script)|(?<=\*)\/|@(?=[a-z_ ])|#(?=[_ ]|source)/gi;

/**
 * Text for a comment of either kind, on one line and in ASCII. Tools also take the first word of a comment for an
 * order, as in `eslint-disable`, so a user's text must never come first.
 */
export const commentText = (text: string): string =>
  (text.length > MAX_COMMENT ? `${text.slice(0, MAX_COMMENT)}...` : text).replace(
    UNSAFE_IN_COMMENT,
    unicodeEscape,
  );

/** A value with its name or meaning beside it. Unlike a declared constant, this costs nothing in any engine or minifier. */
export const noted = (value: string | number | boolean, note?: string): string =>
  note ? `${value} /* ${commentText(note)} */` : `${value}`;

/** How a note shows a character. */
export const characterNote = (char: number): string =>
  char < 127
    ? JSON.stringify(String.fromCharCode(char))
    : `U+${char.toString(16).toUpperCase().padStart(4, "0")}`;
