import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { render } from "./semlab.js";

let browser;

before(async () => {
  const executablePath = process.env.CHROMIUM ?? String(execFileSync("which", ["chromium"])).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
});
after(() => browser.close());

/** Opens the page of a command, and fails the test on a script error or any request. */
async function open(context, words, settings = {}) {
  const url = pathToFileURL(render("html", ...words)).href;
  const page = await browser.newPage({ offline: true, ...settings });
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(trouble, []);
  });
  await page.goto(url);
  return page;
}

const texts = (scope, selector) => scope.locator(selector).allTextContents();
const text = async (scope, selector) => (await texts(scope, selector)).join("");
const positions = async (page) => (await texts(page, ".counter")).map((t) => t.split(" ")[1]);

test("a lesson steps its panels together and alone, by key and by button", async (context) => {
  const page = await open(context, ["compare", "failure"]);
  assert.equal(await text(page, "h1"), "What failure means");
  assert.equal(await page.locator(".differences tbody tr").count(), 4);

  await page.keyboard.press("ArrowRight");
  await page.getByRole("button", { name: "Forward, all panels" }).click();
  assert.deepEqual(await positions(page), ["3", "3", "3", "3"]);
  const stuck = page.locator(".panel").first();
  assert.equal(await text(stuck, ".detail figcaption"), "IF-FALSE-STEP");
  assert.equal(await text(stuck, ".source mark"), "assert false");
  assert.equal(await text(stuck, ".detail > pre .redex"), "assert false");

  await page.keyboard.press("1");
  await page.keyboard.press("Home");
  assert.deepEqual(await positions(page), ["1", "3", "3", "3"]);
  assert.equal(await text(stuck, ".changes pre"), "ℓ1: 1");
  await page.locator(".panel").last().getByRole("button", { name: "Back", exact: true }).click();
  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await positions(page), ["1", "2", "2", "1"]);
});

test("a derivation folds, and unfolds where the reader steps", async (context) => {
  const program = "let X = {1, 2} in call 'erlang':'size'(X)";
  const page = await open(context, ["trace", "--lang", "corerl", "-e", program]);
  const rules = () => texts(page, ".overview .row > .strong");
  const all = ["3.10 Let", "3.5 Tuple", "3.1 Literal", "3.1 Literal", "3.8 Call", "3.2 Var"];
  assert.deepEqual(await rules(), all);

  await page.getByRole("button", { name: "Fold" }).nth(1).click();
  assert.deepEqual(await rules(), ["3.10 Let", "3.5 Tuple", "3.8 Call", "3.2 Var"]);
  assert.equal(await text(page, ".source mark"), "{1, 2}");
  assert.equal(await page.locator(".instance .premises pre").count(), 2);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await rules(), all);
  assert.match(await text(page, ".instance .conclusion"), /1\| → 1$/);
});

test("a counterexample shows its messages and its path through the states", async (context) => {
  const words = ["explore", "examples/aneris/counter.aneris", "--duplicate", "1"];
  const page = await open(context, words);
  assert.match(await text(page, ".verdict"), /failed/);
  assert.deepEqual(await texts(page, ".heading .drawing span"), ["system", "server"]);
  await page.locator(".caption.duplicated").first().click();
  assert.equal(
    await text(page, ".detail figcaption").then((t) => t.split(" ")[0]),
    "MESSAGE-DUPLICATE",
  );

  const marked = await page.locator(".node.failing").count();
  assert.ok(marked > 1 && marked < (await page.locator(".node").count()));
  await page.locator(".node").first().focus();
  assert.equal(await text(page, ".state h3"), "State 0");
});

test("verify opens at the first failure, with its relations as tables", async (context) => {
  const page = await open(context, ["verify", "examples/ivy/double_vote.ivy"]);
  assert.match(await text(page, ".detail > .row"), /^fail.*one_winner/);
  assert.match(await text(page, ".source mark"), /elected\(C1\) & elected\(C2\)/);
  assert.ok((await texts(page, ".detail caption")).includes("voted"));
});

test("equiv shows both versions and the call that tells them apart", async (context) => {
  const pair = ["old", "new"].map((side) => `examples/refactorings/wrong_discount/${side}.erl`);
  const page = await open(context, ["equiv", ...pair]);
  const [old, changed] = await texts(page, ".source");
  assert.ok(
    old.includes("-module(invoice)") && changed.includes("-module(invoice)") && old !== changed,
  );
  assert.match(await text(page, ".outcome"), /invoice:total\(/);
});

test("a long run keeps the document small at every position", async (context) => {
  const program = "let rec down n = if n = 0 then 0 else down (n - 1) in down 2600";
  const page = await open(context, ["trace", "--lang", "aneris", "-e", program]);
  await page.keyboard.press("End");
  const [, position, length] = (await text(page, ".counter")).match(/(\d+) of (\d+)/);
  assert.ok(position === length && Number(length) > 10000);
  assert.equal(await text(page, ".detail figcaption"), "IF-TRUE-STEP");
  assert.ok((await page.locator("*").count()) < 1000);
});

test("markup in a program stays text", async (context) => {
  const markup = "</script><img src=x onerror=alert(1)><!--";
  const page = await open(context, ["trace", "--lang", "aneris", "-e", `"${markup}" ++ ""`]);
  assert.equal(await text(page, ".verdict pre"), `"${markup}"`);
  assert.equal(await page.locator("img").count(), 0);
});

test("a page fits a phone, and follows and switches its theme", async (context) => {
  const phone = { viewport: { width: 360, height: 700 }, colorScheme: "dark" };
  for (const words of [
    ["compare", "lock"],
    ["rules", "aneris"],
  ]) {
    const page = await open(context, words, phone);
    assert.ok((await page.locator("html").evaluate((html) => html.scrollWidth)) <= 360);
    assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
    await page.getByRole("button", { name: "Light or dark" }).click();
    assert.equal(await page.locator("html").getAttribute("data-theme"), "light");
  }
});
