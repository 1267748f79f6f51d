import { manuals } from "../support/texts.js";

const ADDRESSES = {
  email: /[\w.+-]+@[\w.-]+\.[\w.-]+/g,
  url: /\w+:\/\/[^/\s?#]+[^\s?#]+(?:\?[^\s#]*)?(?:#\S*)?/g,
  ipv4: /(?:(?:25[0-5]|2[0-4]\d|[01]?\d\d?)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d\d?)/g,
};

/** A row for each kind of address, all over the same several MB of text. */
export function addressRows() {
  const input = { text: manuals() };
  return Object.entries(ADDRESSES).map(([name, pattern]) => ({
    name,
    pattern,
    model: "count",
    input,
  }));
}
