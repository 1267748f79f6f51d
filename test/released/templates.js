// A template that is left to the runtime engine. Change nothing here.
import { regex } from "regex-aot";

export default (source, text) => text.match(regex({ flags: "g" })`${source[0]}\w+`);
