import * as path from "node:path";
import * as vscode from "vscode";
import { placeOf, Test } from "./events";
import { Paths } from "./paths";

/** What pyrotest calls a test or subtest. Folders and files have no such name. */
const testNames = new WeakMap<vscode.TestItem, string>();

export function testName(item: vscode.TestItem): string | undefined {
  return testNames.get(item);
}

export function childrenOf(item: vscode.TestItem): vscode.TestItem[] {
  return Array.from(item.children, ([, child]) => child);
}

/** One project's items in the Testing view: folders, files, tests and subtests. */
export class Tree {
  readonly root: vscode.TestItem;
  private readonly files = new Map<string, vscode.TestItem>();

  constructor(
    private readonly controller: vscode.TestController,
    private readonly paths: Paths,
  ) {
    const folder = paths.folder;
    this.root = controller.createTestItem(folder.toString(), path.basename(folder.fsPath), folder);
    controller.items.add(this.root);
  }

  findFile(uri: vscode.Uri): vscode.TestItem | undefined {
    return this.files.get(uri.fsPath);
  }

  hasFolder(folder: vscode.Uri): boolean {
    const steps = path.relative(this.paths.folder.fsPath, folder.fsPath).split(path.sep);
    const step = (item: vscode.TestItem | undefined, id: string) => item?.children.get(id);
    return steps.reduce(step, this.root) !== undefined;
  }

  /** The test around a position. A file without tests of its own is one test. */
  findAt(uri: vscode.Uri, position: vscode.Position): vscode.TestItem | undefined {
    const file = this.findFile(uri);
    return file && file.children.size > 0
      ? childrenOf(file).find((test) => test.range?.contains(position))
      : file;
  }

  isFile(item: vscode.TestItem): boolean {
    return item.uri !== undefined && this.findFile(item.uri) === item;
  }

  /** Finds or adds a file, with its folders. */
  file(name: string): vscode.TestItem {
    const uri = this.paths.uri(name);
    let item = this.findFile(uri);
    if (!item) {
      item = this.root;
      let place = this.paths.folder;
      for (const step of path.relative(place.fsPath, uri.fsPath).split(path.sep)) {
        place = vscode.Uri.joinPath(place, step);
        item = this.child(item, step, step, place);
      }
      this.files.set(uri.fsPath, item);
    }
    return item;
  }

  /** Finds or adds a test. A file that is itself a test has only the file's item. */
  test(test: Test, parent?: vscode.TestItem): vscode.TestItem {
    if (test.kind === "file") {
      // The error for a FILE::NAME that no longer exists is named after that argument.
      return this.file(test.file.replace(/\.pyro::.*/s, ".pyro"));
    }
    const owner = parent ?? this.file(test.file);
    const prefix = parent ? `${testName(parent) ?? ""}/` : "";
    const label = test.name.startsWith(prefix) ? test.name.slice(prefix.length) : test.name;
    const place = placeOf(test);
    const location = this.paths.location(place);
    // An id may be neither empty nor hold a NUL, and a name may.
    const item = this.child(owner, JSON.stringify(test.name), label || '""', location?.uri);
    testNames.set(item, test.name);
    if (test.range) {
      item.range = lines(test.range.start_line, test.range.end_line);
      item.tags = (test.tags ?? []).map((tag) => new vscode.TestTag(tag));
    } else if (place.line !== undefined && (parent || !item.range)) {
      item.range = lines(place.line, place.line);
    }
    return item;
  }

  /** Removes the files and tests that a listing did not name, and the folders left empty. */
  keepOnly(listed: Set<vscode.TestItem>): void {
    for (const [key, file] of this.files) {
      // While a file does not parse, its tests stay as they were.
      for (const test of file.error ? [] : childrenOf(file)) {
        if (!listed.has(test)) {
          file.children.delete(test.id);
        }
      }
      if (!listed.has(file) && file.children.size === 0) {
        this.files.delete(key);
        for (let item = file; item.parent && item.children.size === 0;) {
          const parent = item.parent;
          parent.children.delete(item.id);
          item = parent;
        }
      }
    }
  }

  clearErrors(): void {
    this.root.error = undefined;
    this.files.forEach((file) => (file.error = undefined));
  }

  private child(parent: vscode.TestItem, id: string, label: string, uri: vscode.Uri | undefined) {
    let child = parent.children.get(id);
    if (!child) {
      child = this.controller.createTestItem(id, label, uri);
      parent.children.add(child);
    }
    return child;
  }
}

function lines(first: number, last: number): vscode.Range {
  return new vscode.Range(Math.max(0, first - 1), 0, Math.max(0, last - 1), 1 << 16);
}
