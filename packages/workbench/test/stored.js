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

/** What the page of 593a246 stored in Chromium, but for the folder's name. The link was copied from the first record. */
export const RELEASED = {
  link: "#v1.eJyd0bFOxDAMANBfsTyXfsBRbmFg6wBSlwtDrvL1IhInSlzdoapfwHfxX6Q9aMuGmBLb8bOlDHgylhLuDgOydoQ77MqgJWKB0ds5jto5PSWErpITz70leIG7PdTQKAaoauDe7eEBqma-Kb4HZ5jg80MxjsVi69LSdaVzYFrPK63UBTqvJSlWqoV6Ok5QfevBTvEFjpa03F40v_3jP_wOvJwp3uh0JgpLcUu3pWRioVsfQ59WeVZ_Ntv2OR_pD1u967e0mftaoA9iPOevGdB0nJVHnXK7xJ7GAhOxELeT97SOxvELwXOaOg",
  records: [
    {
      id: "given:/w/g.patr",
      title: "g.patr",
      files: [
        {
          name: "/w/g.patr",
          role: "grammar",
          text: "Rule S -> N V\n  <N num> = <V num>\n; mine ŋ\n",
          original: "Rule S -> N V\n  <N num> = <V num>\n",
        },
        {
          name: "/w/a.lex",
          role: "lexicon",
          text: "\\w goats\n\\c N\n\\f <num> = pl\n\\w bleat\n\\c V\n",
          original: "\\w goats\n\\c N\n\\f <num> = pl\n\\w bleat\n\\c V\n",
        },
        {
          name: "/w/b.lex",
          role: "lexicon",
          text: "\\w goats\n\\c N\n\\g other\n\\w sheep\n\\c N\n",
          original: "\\w goats\n\\c N\n\\g other\n",
        },
        { name: "/w/c.txt", role: "corpus", text: "goats bleat\n", original: "goats bleat\n" },
        { name: "more.lex", role: "lexicon", text: "\\w yaks\n\\c N\n", original: "\\w yaks\n\\c N\n", added: true },
      ],
      options: { ignoreCase: true },
      originalOptions: { ignoreCase: true },
      sentence: "Goats bleat",
      version: 1,
    },
    {
      id: "own:new.patr",
      title: "new.patr",
      files: [
        {
          name: "new.patr",
          role: "grammar",
          text: "Rule S -> N V\n    <N number> = <V number>\n; in new\n",
          original: "Rule S -> N V\n    <N number> = <V number>\n",
          added: false,
        },
        {
          name: "new.lex",
          role: "lexicon",
          text: "\\w goats\n\\c N\n\\f <number> = plural\n\n\\w bleat\n\\c V\n\\f <number> = plural\n\n\\w bleats\n\\c V\n\\f <number> = singular\n\\w ŋa\n\\c N\n",
          original:
            "\\w goats\n\\c N\n\\f <number> = plural\n\n\\w bleat\n\\c V\n\\f <number> = plural\n\n\\w bleats\n\\c V\n\\f <number> = singular\n",
          added: true,
        },
      ],
      options: {},
      originalOptions: {},
      sentence: "goats bleat",
      version: 1,
    },
    {
      id: "own:own.fcfg",
      title: "own.fcfg",
      files: [
        {
          name: "own.fcfg",
          role: "grammar",
          text: "S -> N 'ran'\nN -> 'Zoë'\n",
          original: "S -> N 'ran'\nN -> 'Zoë'\n",
          added: false,
        },
        { name: "own.txt", role: "corpus", text: "Zoë ran\n*ran Zoë\n", original: "Zoë ran\n", added: true },
      ],
      options: {},
      originalOptions: {},
      sentence: "Zoë ran",
      version: 1,
    },
  ],
};
