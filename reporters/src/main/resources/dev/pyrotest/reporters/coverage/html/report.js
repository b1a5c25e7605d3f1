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

function filterFiles() {
  const text = byId("filter").value.trim().toLowerCase();
  const hideComplete = byId("incomplete").checked;
  const rows = [...byId("files").tBodies[0].rows];
  for (const row of rows) {
    row.hidden =
      !row.cells[0].textContent.toLowerCase().includes(text) ||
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
  if (action && event.target.id !== "filter" && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    action();
  }
});

document.addEventListener("DOMContentLoaded", () => {
  byId("theme").addEventListener("click", toggleTheme);
  for (const header of document.querySelectorAll(".list th")) {
    header.addEventListener("click", () => sortBy(header.closest("table"), header));
  }
  if (byId("files")) {
    document.querySelector("nav").addEventListener("input", filterFiles);
    // Going back restores the form's fields, but not what they hid.
    window.addEventListener("pageshow", filterFiles);
  } else {
    byId("next").addEventListener("click", () => jump(1));
    byId("previous").addEventListener("click", () => jump(-1));
    byId("next").disabled = byId("previous").disabled = !document.querySelector(".stop");
  }
});
