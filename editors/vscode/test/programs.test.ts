import assert from "node:assert/strict";
import { test } from "node:test";

import { type Computer, findScanner, ProgramError, pythonCommands, run, scannerPaths } from "../src/programs";

const windows: Computer = {
  platform: "win32",
  home: "C:\\Users\\Ἑλένη",
  searchPath: 'C:\\Windows;"C:\\Program Files\\Python";.;;d:\\My Edition\\tools',
  workspace: ["D:\\My Edition"],
  isTrusted: true,
};
const linux: Computer = {
  platform: "linux",
  home: "/home/helen",
  searchPath: "/usr/bin:bin:/srv/edition/.venv/bin:/srv/edition2",
  workspace: ["/srv/edition"],
  isTrusted: true,
};

void test("on Windows the project's environment comes first, then the PATH, then the folder of pipx", () => {
  assert.deepEqual(scannerPaths(windows), [
    "D:\\My Edition\\.venv\\Scripts\\tei-scansion.exe",
    "C:\\Windows\\tei-scansion.exe",
    "C:\\Program Files\\Python\\tei-scansion.exe",
    "d:\\My Edition\\tools\\tei-scansion.exe",
    "C:\\Users\\Ἑλένη\\.local\\bin\\tei-scansion.exe",
  ]);
});

void test("the launcher py is tried first, and only on Windows", () => {
  assert.deepEqual(pythonCommands(windows)[0], ["C:\\Windows\\py.exe", "-3"]);
  assert.deepEqual(pythonCommands(linux)[0], ["/usr/bin/python3"]);
});

void test("no program is taken from an untrusted workspace", () => {
  for (const [computer, inside] of [[windows, /My Edition/], [linux, /\/srv\/edition\//]] as const) {
    const programs = (isTrusted: boolean) =>
      [scannerPaths({ ...computer, isTrusted }), pythonCommands({ ...computer, isTrusted })].join();
    assert.match(programs(true), inside);
    assert.doesNotMatch(programs(false), inside);
  }
  assert.ok(scannerPaths({ ...linux, isTrusted: false }).includes("/srv/edition2/tei-scansion"));
});

void test("a program that fails gives what it printed", async () => {
  const failing = run([process.execPath, "-e", "console.error('no such verse'); process.exit(2)"]);
  await assert.rejects(failing, new ProgramError("no such verse"));
});

void test("a missing program and one without the command lsp are passed over", async () => {
  assert.equal(await findScanner([`${process.execPath}-missing`, process.execPath]), undefined);
});
