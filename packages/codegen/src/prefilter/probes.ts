import { type SetProbe, type SimdTest, setSource } from "@regex-aot/automata";
import { ANY_UNIT, type CharSet, intersect, membersOf, sizeOf, subtract, unionAll } from "@regex-aot/syntax";
import { characterNote } from "../emit/text.ts";

/** The bytes that the units of a set become in the kernel: see sets.wat. */
const bytesOf = (set: CharSet): number[] => {
  const high = intersect(set, [128, 0x10000]);
  const folded = membersOf(sizeOf(high) > 1024 ? [128, 256] : high).map((unit) => (unit & 255) | 128);
  return [...membersOf(intersect(set, [0, 128])), ...folded];
};

const tableWords = ({ buckets }: SetProbe): number[] => {
  const words = Array<number>(8).fill(0);
  buckets.forEach((set, bucket) => {
    for (const byte of bytesOf(set)) {
      for (const entry of [byte & 15, 16 + (byte >> 4)]) words[entry >> 2] |= 1 << (8 * (entry & 3) + bucket);
    }
  });
  return words;
};

/** The probes as the words of memory that the kernel reads. It takes a fixed number, so one may stand twice. */
export const probeWords = (test: SimdTest): number[] => {
  const probes =
    test.kind === "pair"
      ? test.probes.map(({ mask, value, offset }) => [mask, value, 2 * offset])
      : test.probes.map((probe) => [...tableWords(probe), probe.offset]);
  const [first, second = first, third = first] = probes;
  return test.kind === "pair" ? [...first, ...second] : [...first, ...second, ...third, test.run];
};

/** The probe of class.wat for some bytes. */
const classWords = (bytes: number[]): number[] => {
  const words = Array<number>(8).fill(0);
  for (const byte of bytes) {
    const entry = (byte & 15) + (byte < 128 ? 0 : 16);
    words[entry >> 2] |= 1 << (8 * (entry & 3) + ((byte >> 4) & 7));
  }
  return words;
};

/** The probes of class.wat for the bytes that only members of a set become, and for those that others become too. */
export const classProbes = (set: CharSet): [sure: number[], doubts: number[] | undefined] => {
  const inside = [...new Set(bytesOf(set))];
  const outside = new Set(bytesOf(subtract(ANY_UNIT, set)));
  const doubts = inside.filter((byte) => outside.has(byte));
  return [
    classWords(inside.filter((byte) => !outside.has(byte))),
    doubts.length ? classWords(doubts) : undefined,
  ];
};

/** What the probes look for, for a comment. */
export const probesNote = (test: SimdTest): string => {
  if (test.kind === "pair") {
    const unitNote = (value: number, mask: number): string =>
      mask ? `${characterNote(value)} or its like` : characterNote(value);
    return test.probes
      .map(({ value, mask, offset }) => `${unitNote(value, mask)} at +${offset}`)
      .join(" and ");
  }
  const sets = test.probes
    .map(({ buckets, offset }) => `${setSource(unionAll(buckets))} at +${offset}`)
    .join(" and ");
  return test.run > 1 ? `${sets}, ${test.run} times in a row` : sets;
};
