// Vue and Svelte files hold their code in script elements.

const COMPONENT = /\.(?:vue|svelte)$/i;

/** A comment, or the start tag of a script. The value of an attribute such as `generic` may hold a `>`. */
const LANDMARK = /<!--|<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^"'>])*)>/g;
const DATA_TYPE = /\btype\s*=\s*["']?[\w/+-]*(?:json|template|importmap)/;

const blank = (text: string): string => text.replace(/[^\r\n\ufeff]/g, " ");

/** Where the code of each script starts and ends, and whether it is TypeScript. */
function* scriptsIn(text: string): Generator<[start: number, end: number, isTyped: boolean]> {
  const landmark = new RegExp(LANDMARK);
  for (let found = landmark.exec(text); found; found = landmark.exec(text)) {
    const [, attributes] = found;
    if (attributes?.endsWith("/")) continue;
    const start = landmark.lastIndex;
    const close = text.indexOf(attributes === undefined ? "-->" : "</script", start);
    landmark.lastIndex = close < 0 ? text.length : close;
    if (attributes !== undefined && !DATA_TYPE.test(attributes))
      yield [start, landmark.lastIndex, /\blang\s*=\s*["']?(?:ts|typescript)/.test(attributes)];
  }
}

/**
 * The code of a file, and a name that tells the parser its language. In a component, all but the scripts turns into
 * spaces, so that every place stays where it is.
 */
export function codeOf(text: string, file: string): { code: string; name: string } {
  if (!COMPONENT.test(file)) return { code: text, name: file };
  let code = "";
  let name = file;
  for (const [start, end, isTyped] of scriptsIn(text)) {
    // The semicolon takes the place of the tag's `>`, and keeps one script from running on into the next.
    code += `${blank(text.slice(code.length, start - 1))};${text.slice(start, end)}`;
    if (isTyped) name = `${file}.ts`;
  }
  return { code, name };
}
