// Subclasses, replaced prototypes and the step limit, as `dynamic` and `stepLimit` treat them. Change nothing here.
class Words extends RegExp {}

export default (source, text) => [
  /(e+)+\1(dle)/.exec(text),
  new Words(source).exec(text),
  RegExp.prototype.exec.call(Object.setPrototypeOf(new RegExp(source), /x/), text),
];
