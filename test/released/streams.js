// Compiled streams, with an attempt for a DFA and one for the general matcher. Change nothing here.
import { regex, replaceStream, searchStream } from "regex-aot";

const through = (stream, text) => [...text.match(/.{1,3}/gs).map(stream.write), stream.end()];

export default (_source, text) => [
  through(searchStream(regex`(?<=a +)n\w+(?= n)`), text).flat(),
  through(replaceStream(/\d+/, "<$&>", { maxHeld: 100 }), text).join(""),
];
