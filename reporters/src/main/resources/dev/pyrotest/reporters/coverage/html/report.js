"use strict";

const THEME_KEY = "pyrocov-theme";
const root = document.documentElement;
const byId = (id) => document.getElementById(id);

// Browsers may deny storage to local files; the choice then lasts for one page.
function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

function toggleTheme() {
  const theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
  root.className = theme;
  withStorage((storage) => storage.setItem(THEME_KEY, theme));
}

function sortBy(table, header) {
  const column = header.cellIndex;
  const order = header.getAttribute("aria-sort");
  // The first click on a count puts the largest first; on a share, the smallest.
  const descending = order ? order === "ascending" : header.classList.contains("number");
  const names = new Intl.Collator(undefined, { numeric: true });
  const compare = (a, b) =>
    "sort" in a.dataset ? a.dataset.sort - b.dataset.sort : names.compare(a.textContent, b.textContent);
  const rows = [...table.tBodies[0].rows];
  rows.sort((a, b) => (descending ? -1 : 1) * compare(a.cells[column], b.cells[column]));
  rows.forEach((row) => table.tBodies[0].append(row));
  table.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
  header.setAttribute("aria-sort", descending ? "descending" : "ascending");
}

// The rows of the index, or the lines of a source, that the chosen test ran; null if none is chosen.
function chosenNumbers() {
  const ran = byId("test")?.selectedOptions[0]?.dataset.ran;
  return ran === undefined ? null : new Set(ran.split(" "));
}

// The choice goes along in the links between pages.
function showChosenTest() {
  const query = byId("test").value ? `?test=${byId("test").value}` : "";
  document.querySelectorAll("#up, #files a").forEach((link) => (link.search = query));
  const source = document.querySelector(".source");
  if (source) {
    const ran = chosenNumbers();
    source.classList.toggle("one-test", ran !== null);
    for (const row of source.rows) {
      row.classList.toggle("ran", ran !== null && ran.has(row.id.slice(1)));
    }
  }
}

function button(text, className, action) {
  const element = Object.assign(document.createElement("button"), { type: "button", textContent: text, className });
  element.addEventListener("click", action);
  return element;
}

function listOf(tests) {
  const list = document.createElement("ul");
  for (const test of tests) {
    list.appendChild(document.createElement("li")).append(
      button(test.text, test.className, () => {
        test.selected = true;
        showChosenTest();
      }),
    );
  }
  return list;
}

// Gives each line a button that opens into the tests which ran it, in the order of the chooser.
function addTestButtons() {
  const byLine = new Map();
  for (const test of byId("test").options) {
    for (const line of test.dataset.ran?.split(" ") ?? []) {
      (byLine.get(line) ?? byLine.set(line, []).get(line)).push(test);
    }
  }
  for (const [line, all] of byLine) {
    const cell = byId(`L${line}`)?.lastElementChild;
    const tests = all.filter((test) => !("loading" in test.dataset)).length;
    const failed = all.filter((test) => test.className).length;
    const label = tests === 0 ? "on load" : `${tests} test${tests > 1 ? "s" : ""}${failed ? `, ${failed} failed` : ""}`;
    const toggle = button(label, failed ? "tests failed" : "tests", () => {
      const open = cell.querySelector("ul");
      open ? open.remove() : cell.append(listOf(all));
      toggle.setAttribute("aria-expanded", !open);
    });
    toggle.setAttribute("aria-expanded", false);
    cell?.prepend(toggle);
  }
}

function filterFiles() {
  const text = byId("filter").value.trim().toLowerCase();
  const hideComplete = byId("incomplete").checked;
  const rows = [...byId("files").tBodies[0].rows];
  const ran = chosenNumbers();
  for (const row of rows) {
    row.hidden =
      (ran !== null && !ran.has(row.dataset.number)) ||
      !row.querySelector("a").textContent.toLowerCase().includes(text) ||
      (hideComplete && row.classList.contains("complete"));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  const all = rows.length === 1 ? "1 file" : `${rows.length} files`;
  byId("shown").textContent = shown === rows.length ? all : `${shown} of ${all}`;
}

// Goes to the nearest miss after (step 1) or before (step -1) the selected line, wrapping around.
function jump(step) {
  const stops = [...document.querySelectorAll(".stop")];
  const current = byId(location.hash.slice(1))?.rowIndex ?? -1;
  const ordered = step > 0 ? stops : [...stops].reverse();
  const stop = ordered.find((row) => (row.rowIndex - current) * step > 0) ?? ordered[0];
  if (stop) {
    location.replace(`#${stop.id}`);
    byId("place").textContent = `Miss ${stops.indexOf(stop) + 1} of ${stops.length}`;
  }
}

const KEYS = new Map([
  ["n", () => byId("next")?.click()],
  ["p", () => byId("previous")?.click()],
  ["u", () => byId("up")?.click()],
  ["t", toggleTheme],
  ["/", () => byId("filter")?.focus()],
]);

root.className = withStorage((storage) => storage.getItem(THEME_KEY)) ?? "";

document.addEventListener("keydown", (event) => {
  const action = KEYS.get(event.key);
  if (action && !["filter", "test"].includes(event.target.id) && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    action();
  }
});

document.addEventListener("DOMContentLoaded", () => {
  byId("theme").addEventListener("click", toggleTheme);
  for (const header of document.querySelectorAll(".list th")) {
    header.addEventListener("click", () => sortBy(header.closest("table"), header));
  }
  if (byId("test")) {
    const asked = new URLSearchParams(location.search).get("test");
    byId("test").selectedIndex = Math.max(0, [...byId("test").options].findIndex((test) => test.value === asked));
    byId("test").addEventListener("input", showChosenTest);
    window.addEventListener("pageshow", showChosenTest);
    if (!byId("files")) {
      addTestButtons();
    }
  }
  if (byId("files")) {
    [...byId("files").tBodies[0].rows].forEach((row, number) => (row.dataset.number = number));
    document.querySelector("nav").addEventListener("input", filterFiles);
    // Going back restores the form's fields, but not what they hid.
    window.addEventListener("pageshow", filterFiles);
  } else {
    byId("next").addEventListener("click", () => jump(1));
    byId("previous").addEventListener("click", () => jump(-1));
    byId("next").disabled = byId("previous").disabled = !document.querySelector(".stop");
  }
});
