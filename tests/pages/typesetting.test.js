import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { folder, render } from "./semlab.js";

/** Compiles the LaTeX of a command, and gives its source. */
function typeset(...words) {
  const path = render("latex", ...words);
  const flags = ["-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode"];
  const { status, stdout } = spawnSync("pdflatex", [...flags, path], { cwd: folder });
  assert.equal(status, 0, String(stdout).slice(-800));
  assert.doesNotMatch(readFileSync(path.replace(/tex$/, "log"), "latin1"), /Missing character/);
  return readFileSync(path, "utf8");
}

for (const language of ["aneris", "corerl", "strata", "ivy"]) {
  test(`the rules of ${language} compile, with a symbol for every character`, () => {
    assert.doesNotMatch(typeset("rules", language), /U\+[0-9A-F]{4}/);
  });
}

test("reduction sequences and derivations compile", () => {
  const source = typeset("compare", "closures");
  assert.match(source, /semlabName\{BETA/);
  assert.match(source, /semlabInfer\{3\.9 Apply\}/);
  assert.match(typeset("check", "--derivation", "examples/ivy/turnstile.ivy"), /semlabInfer\{T/);
});

test("commands in a program are set, not executed", () => {
  const program = String.raw`"\\undefined{ $ & # ^ _ ~ % ^^5c é 漢 } \\end{document}" ++ "[x]"`;
  assert.match(typeset("trace", "--lang", "aneris", "-e", program), /U\+6F22/);
});

test("Graphviz draws a state graph, with the path to the failure in red", () => {
  const program = String.raw`let x = ref "\"];<b>" in fork { x <- "" }; assert (!x = "")`;
  const path = render("dot", "explore", "--lang", "aneris", "-e", program);
  const drawing = String(execFileSync("dot", ["-Tsvg", path]));
  assert.match(drawing, /stroke="#c62828"/);
  assert.match(drawing, /&lt;b&gt;/);
});
