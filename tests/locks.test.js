// The project is installed from pnpm-lock.yaml. package-lock.json is for those who install it from git.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(path, "utf8");

test("package-lock.json agrees with package.json, as after `npm install --package-lock-only --ignore-scripts`", () => {
  const versions = ({ dependencies, devDependencies }) => ({ dependencies, devDependencies });
  const locked = JSON.parse(read("package-lock.json")).packages[""];
  expect(versions(locked)).toEqual(versions(JSON.parse(read("package.json"))));
});

test.each(["package-lock.json", "pnpm-lock.yaml"])("%s ties no package to one registry", (lock) => {
  expect(read(lock).match(/\S+\.tgz/g)).toBeNull();
});
