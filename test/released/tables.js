// Compiled literals and patterns that a program keeps as objects. Change nothing here.
import { regex } from "regex-aot";

export const table = [/\s+(n\w+)/, /(?<=a )\w+ \w+$/m, regex("(?:\\w+ ?)+needle", "i"), regex("ne++dle")];

export default (source, text) => table.map((re) => [re.test(source), re.exec(text)]);
