// Plain RegExps, as the options `literals` and `dynamic` protect them. Change nothing here.
export default (source, text) => {
  const line = `${" ".repeat(300)}${text}`;
  return [
    /\s+(n\w+)/.test(line) && RegExp.$1,
    line.match(new RegExp(`\\s*${source}`, "g")),
    line.search(`\\s*${source}`),
  ];
};
