import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

export const folder = mkdtempSync(join(tmpdir(), "semlab-pages-"));
after(() => rmSync(folder, { recursive: true }));

let serial = 0;

/** Runs semlab from the root of the project, and gives the path of what it wrote. */
export function render(format, ...words) {
  const path = join(folder, `page${serial++}.${format === "latex" ? "tex" : format}`);
  const binary = process.env.SEMLAB ?? "build/semlab";
  const { status, stderr } = spawnSync(binary, [...words, "--format", format, "-o", path]);
  assert.ok([0, 1, 3].includes(status), `semlab ${words.join(" ")}: ${stderr}`);
  return path;
}
