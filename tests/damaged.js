import fc from "fast-check";

/** Texts that are `whole` with a few faults: cut short, or with stretches dropped, repeated or replaced. */
export function damaged(whole) {
  const place = fc.nat({ max: whole.length }).map((at) => (at * 7919) % (whole.length + 1));
  const noise = fc.constantFrom("", "", "0", "9", "\n", " ", '"', "\\", "<", ">", "#", "@", ",", ";", "\0", "é");
  const change = fc.oneof(
    { weight: 1, arbitrary: place.map((at) => (text) => text.slice(0, at)) },
    {
      weight: 4,
      arbitrary: fc.tuple(place, fc.nat(12), noise).map(
        ([at, length, put]) =>
          (text) =>
            text.slice(0, at) + put + text.slice(at + length),
      ),
    },
    {
      weight: 2,
      arbitrary: fc.tuple(place, place, fc.nat(40)).map(
        ([at, from, length]) =>
          (text) =>
            text.slice(0, at) + text.slice(from, from + length) + text.slice(at),
      ),
    },
  );
  return fc
    .array(change, { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((text, each) => each(text), whole));
}
