// What users' programs may rely on. A line of surface.txt can never be taken out, and `UPDATE=1` adds the new ones.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const LIST = "tests/surface.txt";

const entryPoints = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([, target]) => target.types)
  .map(([path, { types }]) => [posix.join("patrkit", path), `packages/api/src/entries/${basename(types, ".d.ts")}.ts`]);
const { config } = ts.readConfigFile("tsconfig.base.json", ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ts.sys.getCurrentDirectory());
const program = ts.createProgram(
  entryPoints.map(([, file]) => file),
  options,
);
const checker = program.getTypeChecker();

const exported = entryPoints.flatMap(([entry, file]) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((alias) => ({
    name: `${entry} ${alias.name}`,
    symbol: alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias,
  })),
);
const isOurs = (symbol) =>
  symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes("node_modules"));
const isNamed = (symbol) => symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.TypeAlias);
const isPrivate = ({ declaration }) =>
  declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private;

/** The members and the string values of a type, and of the nameless types in it. Named ones are added to `mentioned`. */
function* linesOf(type, path, mentioned, isTop = false) {
  const named = [type.aliasSymbol, type.symbol].find((symbol) => isOurs(symbol) && isNamed(symbol));
  if (named && !isTop) return void mentioned.add(named);
  if (type.isStringLiteral()) yield `${path} = "${type.value}"`;
  if (!(type.flags & ts.TypeFlags.StructuredType)) return;
  const isForeign = !named && !(type.objectFlags & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped));
  const parts = type.types ?? (isForeign ? checker.getTypeArguments(type) : undefined);
  for (const part of parts ?? []) yield* linesOf(part, path, mentioned);
  if (parts) return;
  for (const member of type.getProperties()) {
    if (!isOurs(member) || /^(#|__@)/.test(member.name)) continue;
    yield `${path}.${member.name}`;
    yield* linesOf(checker.getTypeOfSymbol(member), `${path}.${member.name}`, mentioned);
  }
  for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
    if (isPrivate(signature)) continue;
    for (const [i, parameter] of signature.parameters.entries()) {
      yield `${path}(argument ${i + 1})`;
      yield* linesOf(checker.getTypeOfSymbol(parameter), `${path}(argument ${i + 1})`, mentioned);
    }
    yield* linesOf(signature.getReturnType(), `${path}()`, mentioned);
  }
}

const mentioned = new Set();
const library = exported.flatMap(({ name, symbol }) => {
  const types = [
    isNamed(symbol) && checker.getDeclaredTypeOfSymbol(symbol),
    symbol.flags & ts.SymbolFlags.Value && checker.getTypeOfSymbol(symbol),
  ];
  return [name, ...types.filter(Boolean).flatMap((type) => [...linesOf(type, name, mentioned, true)])];
});

const help = (...args) => execFileSync(process.execPath, ["dist/patr.js", ...args, "--help"], { encoding: "utf8" });

/** Each command, each of its flags, and each value that one of those lists. */
function* commandLine() {
  for (const [command] of help()
    .split("Commands:")[1]
    .matchAll(/(?<=^ {2})(?!help)\w+/gm)) {
    yield `patr ${command}`;
    for (const option of help(command)
      .split(/^ {2}(?=-)/m)
      .slice(1)) {
      const flags = /^-[\w-]+(, -[\w-]+)*/.exec(option)[0].split(", ");
      const values = /choices:\s([^)]*?)(default:|\))/.exec(option)?.[1].match(/[\w-]+/g) ?? [];
      for (const part of [...flags, ...values.map((value) => `${flags.at(-1)} ${value}`)])
        yield `patr ${command} ${part}`;
    }
  }
}

/** The fields that the command really writes. */
function* jsonFields() {
  const lines = [
    ["-g", "grammars/logic.fcfg", "does Ada sing", "does Ada sign"],
    ["-g", "grammars/logic.fcfg", "--max-edges", "1", "does Ada sing"],
    ["-g", "tests/weighted.pcfg", "a"],
  ].flatMap((args) =>
    `${execFileSync(process.execPath, ["dist/patr.js", "parse", "--format", "jsonl", ...args])}`.match(/.+/g),
  );
  for (const answer of lines.map((line) => JSON.parse(line))) {
    for (const field of Object.keys(answer)) yield `jsonl ${field}`;
    for (const field of answer.results.flatMap(Object.keys)) yield `jsonl results.${field}`;
  }
}

test("nothing that was public has gone, and all that is public is listed", () => {
  const today = new Set([...library, ...commandLine(), ...jsonFields()]);
  const listed = new Set(readFileSync(LIST, "utf8").match(/.+/g));
  if (process.env.UPDATE) {
    for (const line of today) listed.add(line);
    writeFileSync(LIST, `${[...listed].sort().join("\n")}\n`);
  }
  const gone = [...listed].filter((line) => !today.has(line));
  expect({ gone, unlisted: [...today].filter((line) => !listed.has(line)) }).toEqual({ gone: [], unlisted: [] });
});

test("no inner type shows through an export", () => {
  const symbols = new Set(exported.map(({ symbol }) => symbol));
  expect([...mentioned].filter((symbol) => !symbols.has(symbol)).map(({ name }) => name)).toEqual([]);
});

test("every export has a comment", () => {
  const bare = exported.filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});
