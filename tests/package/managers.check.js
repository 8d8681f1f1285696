// Installs the repository's last commit with the package managers other than npm, as README.md describes.
import { execFile, execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, test } from "vitest";

const TREE = "(S (NP (Det the) (N goat)) (VP (V bleats)))\n";
const PROGRAM = `import { Parser } from "patrkit";
  import { loadGrammar } from "patrkit/node";

  console.log(String(new Parser(await loadGrammar("agreement.patr")).parse("the goat bleats").tree()));`;

const printed = (program, ...args) => execFileSync(program, args, { encoding: "utf8" }).trim();
const commit = printed("git", "rev-parse", "HEAD");

// A copy at a new address, because Yarn 1 keeps a clone of each URL, which it cannot update after a rebase.
const scratch = mkdtempSync(join(tmpdir(), "patr-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));
execFileSync("git", ["clone", "--quiet", "--bare", ".", join(scratch, "patrkit.git")]);
const { pathname } = pathToFileURL(join(scratch, "patrkit.git"));

// Yarn has a default registry of its own, and is told to use npm's.
const registry = printed("npm", "config", "get", "registry");

const MANAGERS = {
  pnpm: {
    release: "pnpm@10.34.9",
    command: "pnpm",
    url: `git+file://${pathname}`,
    files: { "pnpm-workspace.yaml": `onlyBuiltDependencies: ["patrkit@git+file://${pathname}#${commit}"]` },
  },
  "Yarn 1": {
    release: "yarn@1.22.22",
    command: "yarn",
    url: `git+file://${pathname}`,
    env: { YARN_REGISTRY: registry },
  },
  "Yarn 4": {
    release: "@yarnpkg/cli-dist@4.18.1",
    command: "yarn",
    // Yarn 4 refuses a URL without a host. Git ignores the host of a file URL.
    url: `git+file://ignored${pathname}`,
    files: { ".yarnrc.yml": `approvedGitRepositories: ["file://ignored${pathname}"]` },
    env: { YARN_NPM_REGISTRY_SERVER: registry },
  },
};

test.concurrent.for(Object.keys(MANAGERS))(
  "installed with %s, the command and the library parse",
  async (name, { expect }) => {
    const { release, command, url, files, env } = MANAGERS[name];
    const cwd = mkdtempSync(join(scratch, "user-"));
    const project = { "package.json": '{ "type": "module", "private": true }', "main.js": PROGRAM, ...files };
    for (const [file, text] of Object.entries(project)) writeFileSync(join(cwd, file), text);
    copyFileSync("grammars/agreement.patr", join(cwd, "agreement.patr"));

    async function run(...args) {
      const options = { cwd, env: { ...process.env, ...env } };
      const running = promisify(execFile)("npx", ["--yes", "--package", release, command, ...args], options);
      // Some of these programs report their errors on standard output.
      return (await running.catch(({ message, stdout }) => expect.fail(`${message}\n${stdout}`))).stdout;
    }

    await run("add", `patrkit@${url}#${commit}`);
    // Yarn 1 writes lines of its own around a program's output.
    const parse = ["patr", "parse", "-g", "agreement.patr", "--format", "brackets", "the goat bleats"];
    expect(await run(...parse)).toContain(TREE);
    expect(await run(...parse, "--jobs", "2")).toContain(TREE);
    expect(await run("node", "main.js")).toContain(TREE);
  },
);
