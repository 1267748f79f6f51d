import { marked } from "marked";
import { seededRandom } from "../support/random.js";
import { prose, sourceCode } from "../support/texts.js";

const TEXT_LENGTH = 200_000;

/** Name, model and pattern, by the text that they run on. Many start with a character that the text is full of. */
const USES = {
  prose: [
    ["eight words", "test", /error|warning|failed|timeout|denied|invalid|missing|unknown/i],
    ["common words", "count", /\b(?:the|and|for|with)\b/g],
    ["word, any case", "test", /language/i],
    ["suffix", "count", /\w+ing\b/g],
    ["common letters", "count", /e[a-z]{2}t/g],
    ["capitalised", "match", /[A-Z][a-z]+/g],
    ["long words", "count", /[A-Za-z]{8,13}/g],
    ["links", "matchAll", /\[([^\]\n]+)\]\(([^)\s]+)\)/g],
    ["headings", "count-captures", /^(#{1,6}) +(.+)$/gm],
    ["collapse space", "replace-text", /\s+/g],
    ["swap at hyphen", "replace-template", /(\w+)-(\w+)/g],
    ["words", "split", /[\s,;]+/],
    ["year and month", "search", /\d{4}-\d\d/],
  ],
  code: [
    ["identifiers", "count", /[A-Za-z_$][\w$]*/g],
    ["strings", "count", /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g],
    ["comments", "replace-text", /\/\/.*|\/\*[\s\S]*?\*\//g],
    ["functions", "count-captures", /function\s+(\w+)\s*\(([^)]*)\)/g],
    ["keywords", "test", /\b(?:if|else|for|while|return|var|function)\b/],
    ["camel case", "replace-template", /([a-z])([A-Z])/g],
    ["numbers", "match", /-?\d+(?:\.\d+)?/g],
    ["trim", "replace-text", /^[ \t]+|[ \t]+$/gm],
    ["method calls", "count", /\.\w+\(/g],
  ],
  html: [
    ["strip tags", "replace-text", /<[^>]+>/g],
    ["escape", "replace-function", /[&<>"']/g],
    ["attributes", "count-captures", /([\w-]+)="([^"]*)"/g],
    ["entities", "match", /&(?:#\d+|[a-z]+);/gi],
    ["one kind of tag", "test", /<(?:h[1-6]|table)\b/i],
    ["URLs", "match", /https?:\/\/[^\s"<>]+/g],
  ],
  log: [
    ["fields", "count-captures", /^(\S+) (\S+) \[(\w+)\] "(\w+) ([^"]*)" (\d{3}) (\d+)ms/gm],
    ["server errors", "test", /" 5\d\d /],
    ["IPv4", "count", /\b\d{1,3}(?:\.\d{1,3}){3}\b/g],
    ["times", "count-captures", /(\d\d):(\d\d):(\d\d)/g],
    ["query", "matchAll", /[?&]([^=&\s]+)=([^&\s"]*)/g],
    ["images", "test", /\.(?:png|jpe?g|gif|svg)\b/i],
    ["mask digits", "replace-text", /\d+/g],
    ["columns", "split", / +|\r?\n/],
  ],
};

/** What a web server writes. */
function accessLog() {
  const random = seededRandom(1);
  const pick = (...items) => items[random(items.length)];
  return Array.from({ length: 3000 }, (_, index) => {
    const time = new Date(Date.UTC(2024, 0, 1) + index * 7919).toISOString();
    const address = Array.from({ length: 4 }, () => random(256)).join(".");
    const path = pick(
      "/",
      `/api/users/${random(1e5)}`,
      `/search?q=${pick("shoes", "blue+lamp", "gift")}&page=${random(20)}`,
      `/static/${random(2 ** 30).toString(16)}.${pick("js", "css", "png", "svg")}`,
    );
    const status = pick(200, 200, 200, 200, 200, 200, 304, 304, 404, 503);
    const request = `${pick("GET", "GET", "GET", "POST")} ${path}`;
    return `${time} ${address} [${status < 400 ? "info" : "warn"}] "${request}" ${status} ${random(900)}ms`;
  }).join("\n");
}

/** The texts, by their kind. */
export function ordinaryTexts() {
  const texts = { prose: prose(), code: sourceCode(), html: marked.parse(prose()), log: accessLog() };
  return Object.fromEntries(Object.entries(texts).map(([kind, text]) => [kind, text.slice(0, TEXT_LENGTH)]));
}

/** Each pattern's matches in its whole text, counted. */
export function countedRows() {
  const texts = ordinaryTexts();
  return Object.entries(USES).flatMap(([kind, uses]) =>
    uses.map(([name, , { source, flags }]) => ({
      name: `${kind}/${name}`,
      model: "count-tests",
      pattern: new RegExp(source, flags.includes("g") ? flags : `g${flags}`),
      input: { text: texts[kind] },
    })),
  );
}

/** Two rows for each pattern: on the whole text, and on each of its lines. */
export function ordinaryRows() {
  const texts = ordinaryTexts();
  return Object.entries(USES).flatMap(([kind, uses]) => {
    const text = texts[kind];
    return uses.flatMap(([name, model, pattern]) => {
      // `test` and `search` would stop at the first match, and leave a long text unread.
      const whole = ["test", "search"].includes(model)
        ? { model: "count", pattern: new RegExp(pattern, `g${pattern.flags}`) }
        : { model, pattern };
      return [
        { name: `${kind}/${name}/text`, ...whole, input: { text } },
        { name: `${kind}/${name}/lines`, model, pattern, input: { text, lines: true } },
      ];
    });
  });
}
