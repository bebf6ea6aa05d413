import fc from "fast-check";

const SYNTAX = [
  ...`"'#()[]{},:;\\\n\r\t\f é=`,
  '"""',
  "'''",
  "\r\n",
  "\\\n",
  "    ",
  'f"{x["a"]}"',
  "r'\\''",
  "\n    if x:\n    ",
  "\nclass Other:\n",
  "\nlater = 1\n",
  "\n<<<<<<< HEAD\n",
  " + extra",
  "\n@decorated\n",
];

/** Python sources with up to three cuts and insertions, of awkward syntax or of `fragments`. */
export function mutationsOf(sources, fragments) {
  const mutation = fc.record({
    at: fc.noBias(fc.nat()),
    onLineEnd: fc.boolean(),
    cut: fc.constantFrom(0, 0, 0, 1, 4, 30),
    insert: fc.constantFrom("", ...SYNTAX, ...fragments),
  });
  return fc.tuple(sources, fc.array(mutation, { maxLength: 3 })).map(([source, mutations]) =>
    mutations.reduce((text, { at, onLineEnd, cut, insert }) => {
      const start = onLineEnd ? Math.max(0, text.indexOf("\n", at % text.length)) : at % text.length;
      return text.slice(0, start) + insert + text.slice(start + cut);
    }, source),
  );
}
