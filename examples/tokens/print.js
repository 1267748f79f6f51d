// Prints the tokens of a file of any size, one a line: node examples/tokens/print.js json package.json

import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { toTransformStream } from "regex-aot";
import { css } from "./css.js";
import { json } from "./json.js";
import { sql } from "./sql.js";
import { template } from "./template.js";

const LANGUAGES = { json, css, sql, template };

async function* lines(tokens) {
  for await (const { type, value } of tokens) yield `${type}\t${JSON.stringify(value)}\n`;
}

const [language, file] = process.argv.slice(2);
try {
  if (!Object.hasOwn(LANGUAGES, language) || !file) {
    throw new Error(`Usage: node print.js ${Object.keys(LANGUAGES).join("|")} file`);
  }
  await pipeline(
    createReadStream(file),
    toTransformStream(LANGUAGES[language].stream()),
    lines,
    process.stdout,
  );
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
