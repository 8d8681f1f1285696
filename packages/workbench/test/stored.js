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
