import fc from "fast-check";

export const RUNS = { seed: 20, numRuns: 300 };

const AWKWARD = [
  ..."\"'`\\#;=:,.[]{}()%$!& \t\nab1é😀",
  "true",
  "no",
  "1.10",
  "0x1F",
  "007",
  "C:\\",
  '"""',
  "'''",
  " ; ",
  " # ",
  "%%",
  "\r",
  "\x1b",
  "default",
];

/** Text that is full of what some dialect treats specially. */
export const awkwardText = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 6 }).map((pieces) => pieces.join(""));

export const tag = (type) => (value) => ({ type, value: String(value) });

const literal = fc.oneof(
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(tag("integer")),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => tag("float")(value.toExponential())),
  fc.boolean().map(tag("bool")),
  fc.constantFrom(
    tag("date-local")("2024-02-29"),
    tag("time-local")("07:32:00.5"),
    tag("datetime")("1979-05-27T07:32:00-07:00"),
  ),
);

export const taggedScalar = (text = awkwardText) => fc.oneof(text.map(tag("string")), literal);

/** Tables to a few levels, in tagged JSON, with `value` at their leaves. */
export function taggedDocument(value) {
  const name = fc.oneof(fc.constantFrom("a", "b", "c"), awkwardText);
  return fc.letrec((tie) => ({
    table: fc.dictionary(name, tie("entry"), { maxKeys: 4, noNullPrototype: true }),
    entry: fc.oneof(
      { maxDepth: 3 },
      value,
      value,
      tie("table"),
      fc.array(tie("table"), { minLength: 1, maxLength: 2 }),
    ),
  })).table;
}

/** Tagged JSON in a form that can be compared: floats by value. */
export function comparable(node) {
  if (Array.isArray(node)) return node.map(comparable);
  if (typeof node.type === "string") return node.type === "float" ? Number(node.value) : `${node.type} ${node.value}`;
  return Object.fromEntries(Object.entries(node).map(([name, child]) => [name, comparable(child)]));
}
