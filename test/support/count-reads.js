/**
 * The steps of `run`: the units that it reads one by one, those that `indexOf` passes over, and a step for each 32
 * that it copies into a window, since a kernel gives one word of bits for that many.
 */
export function countReads(run) {
  const { charCodeAt, codePointAt, indexOf } = String.prototype;
  const { write } = Buffer.prototype;
  let reads = 0;
  const counted = (read) =>
    function (index) {
      reads++;
      return read.call(this, index);
    };
  Object.assign(String.prototype, {
    charCodeAt: counted(charCodeAt),
    codePointAt: counted(codePointAt),
    indexOf(sought, from = 0) {
      const found = indexOf.call(this, sought, from);
      reads += Math.max(0, (found < 0 ? this.length : found) - from);
      return found;
    },
  });
  Buffer.prototype.write = function (text, ...rest) {
    reads += Math.ceil(text.length / 32);
    return write.call(this, text, ...rest);
  };
  try {
    run();
  } finally {
    Object.assign(String.prototype, { charCodeAt, codePointAt, indexOf });
    Buffer.prototype.write = write;
  }
  return reads;
}
