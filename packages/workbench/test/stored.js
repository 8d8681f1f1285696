// What users have stored. Every release must open these, so they are only ever added to.

export const LINK_1 =
  "#v1.eJxNzEEKAiEYBeCryFtbB3DREWbRLLOFyF8Izu-gRoJ4p3ZBi87gkcIgpuV7vO9VXJynBHWqYLMQFK771eQIiRj8N0ezLGYUmUqGwvHmScxidxATmvxznsrGPBVnA29M67vor_7uz_7QrLUVk2a0s0RYswucoCpSNnGMZzSJRJyJ7Xj7QbQPriE_rw";

export const SAVED_1 = {
  version: 1,
  id: "own:old.patr",
  title: "old.patr",
  files: [
    { name: "old.patr", role: "grammar", text: "Rule S -> N N", original: "Rule S -> N" },
    { name: "old.lex", role: "lexicon", text: "\\w a\n\\c N\n", original: "\\w a\n\\c N\n", added: true },
  ],
  options: {},
  originalOptions: {},
  sentence: "a a",
};

/** Its lexicon had left the command line, and its corpus was opened in the page. */
export const GIVEN_1 = {
  version: 1,
  id: "given:/w/g.patr",
  title: "g.patr",
  files: [
    { name: "/w/g.patr", role: "grammar", text: "Rule S -> N N", original: "Rule S -> N" },
    { name: "/w/gone.lex", role: "lexicon", text: "\\w b\n\\c N\n", original: "\\w a\n\\c N\n", added: true },
    { name: "more.txt", role: "corpus", text: "b b\n", original: "b b\n", added: true },
  ],
  options: { start: "N", rootGloss: "all" },
  originalOptions: { start: "N" },
  sentence: "b b",
};

export const LINK_2 =
  "#v2.eJxNjbEOwjAMRH-lujlUdO3AJzDAwEAZLDAoInGqxBVFVf6dNAMgebl3er4Fd-s4oT8vEPKMHo92JI0wiMHVHMl7WoHyrAUcJsfNsdnsmj2y-XrUkupPIyH3TvznbQftBqX1pBsE-WIQRrVByv6CNDqrpxBvJWmc2KCsPjnW8lV4eeFm5GyQWJTlWmeQP0hzQFQ";

export const SAVED_2 = [
  {
    version: 2,
    id: "own:1-2",
    edits: {
      files: [
        { name: "two.patr", draft: { text: "Rule S -> N N", base: "Rule S -> N" } },
        { name: "a.lex", role: "lexicon", isAdded: true, draft: { text: "\\w a\n\\c N\n", base: "" } },
      ],
      options: { ignoreCase: true },
      sentence: "A a",
    },
  },
  {
    version: 2,
    id: "origin:own:1-2",
    origin: {
      id: "own:1-2",
      title: "two.patr",
      files: [{ name: "two.patr", role: "grammar", text: "Rule S -> N" }],
      options: {},
      sentence: "",
    },
  },
];
