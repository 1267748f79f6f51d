// Hides e-mail and IPv4 addresses in a text of any size: node examples/streams/redact.js < server.log > clean.log

import { pipeline } from "node:stream/promises";
import { regex, replaceStream, toTransformStream } from "regex-aot";

const address = regex`(?<email>[\w.+-]+@[\w-]+(?:\.[\w-]+)+)|\b(?:\d{1,3}\.){3}\d{1,3}\b`;
const redact = replaceStream(address, ({ groups }) => (groups.email ? "[e-mail]" : "[IP]"));

try {
  await pipeline(process.stdin, toTransformStream(redact), process.stdout);
} catch (error) {
  // A reader such as `head` may leave early.
  if (error.code !== "EPIPE") {
    console.error(error.message);
    process.exitCode = 1;
  }
}
