import { ordinaryTexts } from "./ordinary.js";
import { PARTS } from "./sample.js";

// Each entry is a kind of text, a name, a model and a pattern. Every second one is held out.

/** Patterns that match every few characters. */
const DENSE = [
  ["prose", "words", "count-tests", /\w+/g],
  ["prose", "lower case", "count-tests", /[a-z]+/g],
  ["prose", "not space", "match", /\S+/g],
  ["log", "not space", "split", /\s+/g],
  ["prose", "short words", "count-tests", /\b[a-z]{1,3}\b/g],
  ["code", "short names", "count-tests", /\b\w{2,4}\b/g],
  ["log", "fields", "count-tests", /[^ \n]+/g],
  ["code", "arguments", "count-tests", /[^,()\n]+/g],
  ["prose", "vowels", "count-tests", /[aeiou]/g],
  ["code", "signs", "count-tests", /[^\w\s]/g],
  ["log", "hexadecimal", "count-tests", /[0-9a-f]{2,}/g],
  ["log", "decimals", "count-tests", /\d+(?:\.\d+)*/g],
  ["prose", "pairs of words", "count-captures", /(\w+) (\w+)/g],
  ["html", "words and tags", "count-tests", /<\/?\w+|\w+/g],
  ["code", "lines", "count-tests", /.+/g],
  ["prose", "sentences", "count-tests", /[^.!?]+[.!?]/g],
  ["code", "indentation", "replace-text", /^ +/gm],
  ["prose", "punctuation", "replace-text", /[^\w\s]+/g],
  ["code", "tokens", "count-tests", /[A-Za-z_]\w*|\d+|\S/g],
  ["log", "pairs", "count-captures", /(\d+)([.:])/g],
];

/** Patterns that end in `$`. */
const ENDINGS = [
  ["log", "range", "test", /[^\d:.](\d[\d.]+)\s*-\s*(\d[\d.]+)$/],
  ["prose", "last two words", "exec", /(\w+)\W+(\w+)\W*$/],
  ["log", "last line", "exec", /[^\n]*$/],
  ["code", "last call", "test", /\w+\([^()]*\);?\s*$/],
  ["prose", "last link", "test", /\[(?!\s)[^\]\n]+\]\(\S+\)\s*$/],
  ["html", "last tag", "search", /<\/?[a-z][^<>]*>\s*$/i],
  ["code", "trailing space", "replace-text", /[ \t]+$/gm],
  ["prose", "last word of a line", "count-tests", /\w+$/gm],
  ["log", "last number of a line", "count-captures", /(\d+)(?:ms)?$/gm],
  ["code", "trim", "replace-text", /^\s+|\s+$/gm],
];

function rowsOf(entries) {
  const texts = ordinaryTexts();
  return entries.map(([kind, name, model, pattern], index) => ({
    name: `${kind}/${name}`,
    part: PARTS[index % 2],
    model,
    pattern,
    input: { text: texts[kind] },
  }));
}

export const denseRows = () => rowsOf(DENSE);
export const endingRows = () => rowsOf(ENDINGS);
