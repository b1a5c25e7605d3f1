// One editor serves all the steps, so each starts where the one before it ended.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { after, before, test } from "node:test";
import { Editor, until } from "./editor";

const SMALL = "a small order costs its amount";
const LARGE = "a large order is cheaper";

let editor: Editor;
let failed = false;

before(async () => {
  editor = await Editor.start();
});

after(() => editor.close());

/** A test that leaves a screenshot, however it ends. */
function step(name: string, body: () => Promise<void>): void {
  test(name, async (context) => {
    if (failed) {
      context.skip("an earlier step failed");
      return;
    }
    try {
      await body();
    } catch (error) {
      failed = true;
      throw error;
    } finally {
      await editor.screenshot(name.replace(/\W+/g, "-"));
    }
  });
}

function shown(selector: string, text: string | RegExp) {
  return editor.page.locator(selector, { hasText: text }).first().waitFor();
}

function problem(text: string | RegExp) {
  return shown(".markers-panel .monaco-list-row", text);
}

async function clearResults() {
  await editor.command("Test: Clear All Results");
  await shown(".test-explorer", "No test results yet");
}

/** The numbers of the lines that the gutter marks as hit, or as missed. */
async function expectGutter(kind: "hit" | "miss", lines: string) {
  const marks = editor.page.locator(`.margin-view-overlays .coverage-deco-${kind}`);
  const numbers = async () =>
    (await marks.evaluateAll((all) => all.map((mark) => Number(mark.parentElement?.textContent))))
      .sort((one, other) => one - other)
      .join();
  await until(`${kind} lines ${lines}`, async () => (await numbers()) === lines);
}

step("nothing runs until the workspace is trusted", async () => {
  editor.write(
    "other/.pyro_test",
    '$write_file("scanned", ""); def can_visit_folder(name) { return true; }',
  );
  await editor.page.getByRole("button", { name: /No, I don't trust/ }).click();
  await editor.open("other_test.pyro", 1);
  await editor.command("Extensions: Show Installed Extensions");
  await editor.page.locator('.disabled[data-extension-id="pyrotest.pyrotest"]').waitFor();
  assert.equal(editor.exists("other/scanned"), false);

  await editor.command("Workspaces: Manage Workspace Trust");
  await editor.page
    .getByRole("button", { name: /^Trust( Ctrl|$)/ })
    .first()
    .click();
  await until("the first listing", () => editor.exists("other/scanned"));
  await editor.page.keyboard.press("Escape");
  await editor.command("View: Close All Editors");
});

step("the tests of both folders are listed", async () => {
  await editor.page.locator('.activitybar [aria-label^="Testing"]').first().click();
  await editor.row("my shop").waitFor();
  await until("all tests", async () => {
    await editor.expandAll();
    return (await editor.row(LARGE).or(editor.row("receipt")).count()) === 2;
  });

  const filter = editor.page.locator(".testing-filter-wrapper .monaco-editor");
  await filter.click();
  await editor.page.keyboard.insertText("@pyrotest:sale");
  await editor.row(SMALL).waitFor({ state: "detached" });
  await editor.row(LARGE).waitFor();
  await editor.page.keyboard.press("Control+A");
  await editor.page.keyboard.press("Backspace");
  await editor.row(SMALL).waitFor();
});

step("a button in the gutter runs one test", async () => {
  await editor.open("price_test.pyro", 1);
  const buttons = editor.page.locator(".testing-run-glyph");
  await until("three buttons", async () => (await buttons.count()) === 3);
  const top = Math.min(
    ...(await buttons.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().y))),
  );
  await editor.page.mouse.click(Number((await buttons.first().boundingBox())?.x) + 8, top + 8);

  await editor.row(SMALL, "passed").waitFor();
  await editor.row(LARGE, "unset").waitFor();
});

step("a failure has a diff and a stack", async () => {
  await editor.press("price_test.pyro", "Run Test");
  await editor.row(LARGE, "failed").waitFor();
  await editor.row("labels", "passed").waitFor();
  await editor.open("price_test.pyro", 4);
  await editor.command("Test: Peek Output");

  await shown(".test-output-peek .editor.original", "180");
  await shown(".test-output-peek .editor.modified", "190");
  await shown(".test-output-peek", /costs\(t,\s200,\s180\)/);
});

step("one row of a table runs alone", async () => {
  await editor.page.keyboard.press("Escape");
  await editor.expandAll();
  rmSync(editor.path("my shop/ran 1 + 1"));
  rmSync(editor.path("my shop/ran 1 | 2"));
  await clearResults();
  await editor.press("1 | 2", "Run Test");

  await editor.row("1 | 2", "passed").waitFor();
  await editor.row("labels", "passed").waitFor();
  await editor.row("1 + 1", "unset").waitFor();
  assert.equal(editor.exists("my shop/ran 1 | 2"), true);
  assert.equal(editor.exists("my shop/ran 1 + 1"), false);
});

step("a hidden test is left out", async () => {
  await clearResults();
  await editor.row(LARGE).click({ button: "right" });
  await editor.page.getByRole("menuitem", { name: "Hide Test" }).click({ delay: 300 });
  await editor.press("tests", "Run Test");
  await editor.row("labels", "passed").waitFor();
  await editor.page.locator(".testing-filter-button").click();
  await editor.page.getByRole("menuitem", { name: "Unhide All Tests" }).click({ delay: 300 });

  await editor.row(SMALL, "passed").waitFor();
  await editor.row(LARGE, "unset").waitFor();
});

step("coverage has lines, branches and functions", async () => {
  await editor.press(SMALL, "Run Test with Coverage");
  for (const [at, total] of ["2/4 statements", "1/2 functions", "1/2 branches"].entries()) {
    await editor.page.locator(".test-coverage-list-item .bar").nth(at).hover();
    await shown(".monaco-hover", total);
  }
  await editor.command("Test: Clear Coverage");
});

step("coverage shows in the gutter", async () => {
  await editor.press("my shop", "Run Test with Coverage");
  await editor.page.locator(".test-coverage-list-item", { hasText: "price.pyro" }).click();
  await expectGutter("hit", "2,3,5,9");
});

step("coverage is filtered to one test", async () => {
  await editor.command("Test: Filter Coverage by Test");
  await editor.page.locator(".quick-input-list .monaco-list-row", { hasText: SMALL }).click();
  await expectGutter("hit", "2,5");
  await expectGutter("miss", "3,9");
});

step("the tests that cover a line are run", async () => {
  await editor.command("Test: Clear Coverage");
  await clearResults();
  await editor.open("price.pyro", 3);
  await editor.command("Pyro: Run the Tests That Cover This Line");

  await editor.row(LARGE, "failed").waitFor();
  await editor.row(SMALL, "unset").waitFor();
});

step("a save in continuous mode runs again in the same process", async () => {
  await clearResults();
  await editor.press("my shop", "Turn on Continuous Run");
  await editor.row(LARGE, "failed").waitFor();
  const watching = editor.processes("my shop", "--watch");
  assert.equal(watching.length, 1);

  await editor.open("price.pyro", 3);
  await editor.page.keyboard.press("End");
  await editor.page.keyboard.press("ArrowLeft");
  await editor.page.keyboard.insertText(" - 10");
  await editor.page.keyboard.press("Control+S");
  await editor.row(LARGE, "passed").waitFor();
  assert.deepEqual(editor.processes("my shop", "--watch"), watching);

  await editor.press("my shop", "Turn off Continuous Run");
  await until("its end", () => editor.processes("my shop", "--watch").length === 0);
});

step("surviving mutants are diagnostics", async () => {
  await editor.open("price.pyro", 1);
  await editor.command("Pyro: Show This File's Surviving Mutants");
  await shown(".notification-list-item", /mutants of .*price\.pyro survived/);
  await editor.command("Problems: Focus on Problems View");
  await problem(/No test fails if this becomes .*>=.*Ln 2/);
});

step("the tree and the diagnostics follow the files", async () => {
  await editor.command("Problems: Focus on Problems View");
  await problem(/test_forgotten.*Ln 1/);
  editor.write("other/more/new_test.pyro", 'test "new" { ) }');
  await problem(/unexpected token.*Ln 1, Col 14/);

  editor.write("other/more/new_test.pyro", 'test "new" {}');
  await until("the new test", async () => {
    await editor.expandAll();
    return editor.row("new").isVisible();
  });
  assert.equal(await editor.page.locator(".markers-panel", { hasText: "unexpected" }).count(), 0);
  rmSync(editor.path("other/more"), { recursive: true });
  await editor.row("more").waitFor({ state: "detached" });
});

step("a module that does not parse is a diagnostic and an error", async () => {
  const source = editor.read("my shop/src/price.pyro");
  editor.write("my shop/src/price.pyro", "def (");
  await editor.press(SMALL, "Run Test");
  await editor.row(SMALL, "error").waitFor();
  await problem(/syntax error: expected a function name/);

  editor.write("my shop/src/price.pyro", source);
  await editor.press(SMALL, "Run Test");
  await editor.row("price_test.pyro", "passed").waitFor();
});

step("a command updates one test's snapshots", async () => {
  await editor.press("receipt", "Run Test");
  await editor.row("receipt", "failed").waitFor();
  await editor.open("other_test.pyro", 4);
  await editor.command("Pyro: Update This Test's Snapshots");

  await editor.row("receipt", "passed").waitFor();
  await editor.row("sleeps", "unset").waitFor();
  assert.equal(editor.exists("other/__snapshots__"), true);
});

step("cancelling leaves no process", async () => {
  await editor.press("sleeps", "Run Test");
  await editor.row("sleeps", "running").waitFor();
  await until("the test's command", () => editor.processes("other", "600").length === 1);
  await editor.command("Test: Cancel Test Run");

  await until("their end", () =>
    ["600", "--events"].every((word) => editor.processes("other", word).length === 0),
  );
  await editor.row("sleeps", "skipped").waitFor();
});

step("the tests of a pyrotest that dies are errors", async () => {
  await editor.press("sleeps", "Run Test");
  await until("the test's command", () => editor.processes("other", "600").length === 1);
  editor.processes("other", "--events").forEach((id) => process.kill(id, "SIGKILL"));
  await editor.row("sleeps", "error").waitFor();
  await until("its command's end", () => editor.processes("other", "600").length === 0);
});

step("a folder's setting names the command", async () => {
  editor.write("other/.vscode/settings.json", '{"pyrotest.path": "my tools/pyrotest"}');
  await shown(".notification-list-item", /my tools\/pyrotest was not found.*PATH/);

  editor.write("other/my tools/pyrotest", '#!/bin/sh\n: > wrapped\npyrotest "$@"\n');
  await clearResults();
  await editor.press("receipt", "Run Test");
  await editor.row("receipt", "passed").waitFor();
  assert.equal(editor.exists("other/wrapped"), true);
  await editor.page.locator(".test-explorer .error").waitFor({ state: "detached" });
});
