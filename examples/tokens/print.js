// Prints the tokens of a file of any size, one a line: node examples/tokens/print.js json package.json

import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { css } from "./css.js";
import { json } from "./json.js";
import { sql } from "./sql.js";
import { template } from "./template.js";

const LANGUAGES = { json, css, sql, template };

const lines = (tokens) => tokens.map(({ type, value }) => `${type}\t${JSON.stringify(value)}\n`).join("");

async function* printTokens(lexer, chunks) {
  const stream = lexer.stream();
  for await (const chunk of chunks) yield lines(stream.write(chunk));
  yield lines(stream.end());
}

const [language, file] = process.argv.slice(2);
try {
  if (!Object.hasOwn(LANGUAGES, language) || !file) {
    throw new Error(`Usage: node print.js ${Object.keys(LANGUAGES).join("|")} file`);
  }
  // Unlike the "utf8" option of a stream, this decoder refuses bytes of another encoding.
  const decoder = new TextDecoderStream("utf-8", { fatal: true, ignoreBOM: true });
  await pipeline(
    createReadStream(file),
    decoder,
    (chunks) => printTokens(LANGUAGES[language], chunks),
    process.stdout,
  );
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
