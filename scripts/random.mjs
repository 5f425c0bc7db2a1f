/** A small seeded generator, so that the fuzzer and the benchmark give the same inputs on every run. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % limit;
  };
  // The first draw becomes the state, so that neighbouring seeds don't give the same numbers one step apart.
  state = below(2 ** 31);
  return { below, pick: (choices) => choices[below(choices.length)] };
}
