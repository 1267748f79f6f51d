import { seededRandom } from "../../test/support/near-matches.js";

const CHUNK = 65_536;
/** The log repeats a block of this many lines, which is about 4 MB. */
const LINES = 32_000;

const WORDS = ["orders", "users", "search", "cart", "images", "health", "reports", "session"];

/** A made-up line of a server's log. Each has an IP address and a quoted request; some have an address or a token. */
function logLine(random) {
  const word = () => WORDS[random(WORDS.length)];
  const time = new Date(1.7e12 + random(1e9)).toISOString();
  const ip = [10, random(256), random(256), random(256)].join(".");
  const token = random(20) ? "" : `?token=${random(2 ** 31).toString(36)}`;
  const user = random(10) ? `id${random(1e5)}` : `${word()}.${random(1000)}@example.com`;
  const request = `"GET /api/${word()}/${random(1e6)}${token} HTTP/1.1"`;
  return `${time} INFO ${ip} ${request} status=200 bytes=${random(1e5)} user=${user} took=${random(900)}ms\n`;
}

/** At least `size` bytes of whole lines, in chunks of 64 KB that are cut anywhere. */
export function logChunks(size) {
  const random = seededRandom(1);
  const block = Buffer.from(Array.from({ length: LINES }, () => logLine(random)).join(""));
  return (function* () {
    for (let done = 0; done < size; done += block.length)
      for (let at = 0; at < block.length; at += CHUNK) yield block.subarray(at, at + CHUNK);
  })();
}
