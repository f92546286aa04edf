// Opens reports in headless Chromium. KASAMI names the binary; CHROMIUM, a browser not on PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const TEXTBOOK = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n";
const directory = mkdtempSync(join(tmpdir(), "kasami-"));
/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((it) => join(it, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((it) => existsSync(it));
  assert.ok(executablePath, "install chromium, or set CHROMIUM to its path");
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  await browser?.close();
  rmSync(directory, { recursive: true });
});

/**
 * Runs `check` on a report. The page must raise no error and ask for no other file.
 * @param {string} grammar
 * @param {string} text
 * @param {(page: Page) => Promise<void>} check
 * @returns {Promise<void>}
 */
async function inReport(grammar, text, check) {
  const file = join(directory, "report.html");
  const args = ["report", "-", "--text", text, "-o", file];
  execFileSync(process.env.KASAMI ?? "kasami", args, { input: grammar, stdio: "pipe" });
  const page = await browser.newPage();
  const address = pathToFileURL(file).href;
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  await page.goto(address);
  await check(page);
  assert.deepEqual(faults, []);
  await page.close();
}

/** @type {(page: Page, selector: string) => Promise<string[]>} */
const ids = (page, selector) => page.locator(selector).evaluateAll((all) => all.map((it) => it.id));

/** @type {(page: Page, selector: string) => Promise<string[]>} */
const texts = (page, selector) => page.locator(selector).allTextContents();

test("choosing a cell shows the splits that fill it", () =>
  inReport(TEXTBOOK, "baaba", async (page) => {
    const cells = (await texts(page, "#triangle td")).map((it) => it.trim().split(" ").sort());
    const expected = "ACS / ∅ ACS / ∅ B B / AS B CS AS / B AC AC B AC";
    assert.equal(cells.map((it) => it.join("")).join(" "), expected.replaceAll("/ ", ""));

    await page.click("#cell-1-5");
    assert.deepEqual(await ids(page, "[aria-selected]"), ["cell-1-5"]);
    assert.deepEqual(await texts(page, "#splits h4"), ["Positions 2 to 5: aaba"]);
    assert.deepEqual(await texts(page, ".split > p"), ["a aba", "aa ba", "aab a"]);
    const rules = ["S → A B", "C → A B", "A → B A", "S → B C", "A → B A"];
    assert.deepEqual(await texts(page, ".production"), rules);
    assert.deepEqual(await ids(page, "td.left"), ["cell-1-4", "cell-1-3", "cell-1-2"]);

    await page.locator(".split").nth(1).hover();
    assert.deepEqual(await ids(page, "td.left, td.right"), ["cell-1-3", "cell-3-5"]);
    assert.equal(await page.locator("svg.tree").count(), 2);
  }));

test("the keyboard reaches cells, splits and the filter", () =>
  inReport(TEXTBOOK, "baaba", async (page) => {
    await page.focus("#theme");
    await page.keyboard.press("Tab");
    assert.deepEqual(await ids(page, ":focus"), ["cell-0-5"]);
    for (const key of ["ArrowUp", "ArrowDown", "ArrowDown", "ArrowRight"]) {
      await page.keyboard.press(key);
    }
    assert.deepEqual(await ids(page, "[aria-selected]:focus"), ["cell-1-4"]);
    await page.keyboard.press("Tab");
    assert.deepEqual(await texts(page, ":focus .production"), ["B → C C"]);

    await page.keyboard.press("/");
    await page.keyboard.type("c");
    assert.deepEqual(await texts(page, ".rule:visible h3"), ["C"]);
    await page.locator(".rule:visible svg a").first().press("Enter");
    assert.deepEqual(await texts(page, ".rule:target:visible h3"), ["A"]);
  }));

test("markup in the grammar and in the text stays text", () => {
  const literal = "</script><b>";
  const name = "</style><img src=x>'&amp;";
  const grammar = `S -> <"${name}"> "x"; <"${name}"> -> "${literal}"; <"<i>"> -> "<!--";`;
  return inReport(grammar, `${literal}x`, async (page) => {
    await page.click(`#cell-0-${literal.length}`);
    assert.deepEqual(await texts(page, "#splits h4 code"), [literal]);
    assert.deepEqual(await texts(page, ".production"), [`<"${name}"> → "${literal}"`]);
    assert.deepEqual(await texts(page, ".tree text"), ["S", name, literal, "x"]);
    const labels = (await texts(page, ".railroad text")).map((it) => it.trim());
    assert.deepEqual(labels, [name, '"x"', `"${literal}"`, '"<!--"']);
    assert.equal(await page.locator("img, i, b:not(td b, p > b)").count(), 0);
    assert.equal(await page.locator("script").count(), 1);
  });
});

test("a tree opens into its two derivations", () =>
  inReport(TEXTBOOK, "ab", async (page) => {
    assert.deepEqual(await texts(page, ".derivation li:visible"), []);
    await page.getByText("Rightmost derivation, in 3 steps").click();
    const forms = (await texts(page, ".derivation li:visible")).map((it) => it.trim());
    assert.deepEqual(forms, ["S", "⇒ A B", "⇒ A b", "⇒ a b"]);
    assert.deepEqual(await texts(page, ".derivation mark:visible"), ["S", "B", "A"]);
  }));

test("the classes, the sets and the LL(1) table show a dangling else", () =>
  inReport("S -> iSR | a\nR -> eS | ε\nU -> u\n", "a", async (page) => {
    assert.deepEqual(await texts(page, "#useless-terminals code"), ["u"]);
    const conflict = await texts(page, "#classes tbody tr:first-child code");
    assert.deepEqual(conflict, ["iia", "e", "R -> e S", "R -> ε"]);
    assert.deepEqual(await texts(page, "#sets tbody tr:nth-child(2) td"), ["{e, ε}", "{e, $}"]);
    assert.deepEqual(await texts(page, "#ll1 thead code"), ["i", "a", "e", "$"]);
    assert.deepEqual(await texts(page, "#ll1 td:nth-of-type(3) mark"), ["R -> e S", "R -> ε"]);
    assert.equal(await page.locator("#ll1 mark").count(), 2);

    await page.getByText("FOLLOW, round by round").click();
    const rounds = await texts(page, ".working[open] tbody tr:nth-child(2) td");
    assert.deepEqual(rounds, ["{}", "{e, $}"]);
  }));

test("the ε of a tree has no box", () =>
  inReport("S -> aS | ε", "a", async (page) => {
    const box = page.locator(".tree .empty rect");
    assert.equal(await box.evaluate((it) => getComputedStyle(it).fill), "none");
  }));

test("colours follow the system, and the button swaps them", () =>
  inReport(TEXTBOOK, "ab", async (page) => {
    const shade = async () => {
      const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      return Number(colour.match(/\d+/)?.[0]) < 128 ? "dark" : "light";
    };
    assert.equal(await shade(), "light");
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await shade(), "dark");
    await page.click("#theme");
    assert.equal(await shade(), "light");
  }));

test("200 rules fit a narrow window, and the filter finds one", () => {
  const rules = Array.from({ length: 199 }, (_, n) => `R${n} -> "a" R${n + 1}* ("b" | "c")?;`);
  return inReport(`${rules.join("\n")} R199 -> "z";`, "aab", async (page) => {
    await page.setViewportSize({ width: 420, height: 800 });
    assert.equal(await page.locator(".rule svg").count(), 200);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 420);
    await page.fill("#filter", "r177");
    assert.deepEqual(await texts(page, ".rule:visible h3"), ["R177"]);
  });
});
