import { expect, test } from "vitest";
import { decode, formatDiagnostic, nearest, Source, summarise } from "../src/index.ts";

const TEXT = "S -> 'café'\nS -> 'tea'\n";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["Latin-1 with CR", Buffer.from(TEXT.replaceAll("\n", "\r"), "latin1")],
  ["UTF-16 with a mark and CRLF", Buffer.from(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(TEXT, "utf16le").swap16()],
])("%s is the same text", (_, bytes) => expect(new Source("file", decode(bytes)).text).toBe(TEXT));

test.each([
  ["a stray byte among UTF-8", [0xef, 0xbb, 0xbf, 0xc3, 0xa9, 0x92, 0xf0, 0x9f, 0x90, 0x90], "é’🐐"],
  ["a character that is cut short", [0xc3, 0xa9, 0xc3], "éÃ"],
  ["a surrogate", [0xc3, 0xa9, 0xc3, 0xa9, 0xc3, 0xa9, 0xed, 0xa0, 0xa1], "éééí\u00a0¡"],
  ["Latin-1 that has one pair like UTF-8", [0xc9, 0x92, 0x20, 0xe8], "É’ è"],
  ["a stray byte among Cyrillic", [0xd0, 0xb6, 0xd0, 0xb6, 0xd0, 0xb6, 0xe9], "жжжé"],
])("%s loses nothing", (_, bytes, text) => expect(decode(Uint8Array.from(bytes))).toBe(text));

test("a diagnostic underlines its span, whatever the width of what comes before", () => {
  const source = new Source("g.cfg", "\n名 -> oops\n");
  const diagnostic = { severity: "error", message: "bad", span: source.span(6, 10) };
  expect(formatDiagnostic(diagnostic)).toBe("g.cfg:2:6: bad\n  2 | 名 -> oops\n    |       ^^^^");
});

test("a diagnostic about an empty text has no line to show", () => {
  const diagnostic = { severity: "error", message: "no rules", span: new Source("g.cfg", "").span(0) };
  expect(formatDiagnostic(diagnostic)).toBe("g.cfg:1:1: no rules");
});

test("repeated warnings are counted, and errors all stay", () => {
  const span = new Source("g", "").span(0);
  const all = ["warning", "error", "warning", "error"].map((severity) => ({ severity, message: "odd", span }));
  expect(summarise(all).map(({ message }) => message)).toEqual(["odd (and in 1 more place)", "odd", "odd"]);
});

test("the nearest words differ by case first, then by one slip", () => {
  expect(nearest("Goat", ["boat", "goat", "gaot", "sheep"])).toEqual(["goat", "boat", "gaot"]);
});
