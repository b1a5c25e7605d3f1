import * as vscode from "vscode";
import { Project } from "./project";
import { childrenOf, testName } from "./tree";

/** What one pyrotest process is to run. */
export interface Selection {
  project: Project;
  /** The items that must get a result. */
  expected: vscode.TestItem[];
  args: string[];
}

/** Splits a request by project, and names each chosen file, test or subtest exactly. */
export function selectionsOf(request: vscode.TestRunRequest, projects: Project[]): Selection[] {
  const excluded = new Set(request.exclude);
  const partlyExcluded = new Set(request.exclude?.flatMap(ancestors));
  const included = new Set(request.include ?? projects.map((project) => project.tree.root));
  const outermost = [...included].filter(
    (item) => !ancestors(item).some((above) => included.has(above) || excluded.has(above)),
  );
  return projects.flatMap((project) => {
    const { tree, paths } = project;
    const isFolder = (item: vscode.TestItem) => testName(item) === undefined && !tree.isFile(item);
    const expand = (item: vscode.TestItem): vscode.TestItem[] => {
      if (excluded.has(item)) {
        return [];
      }
      const split = partlyExcluded.has(item) || (isFolder(item) && item !== tree.root);
      return split ? childrenOf(item).flatMap(expand) : [item];
    };
    const chosen = outermost
      .filter((item) => (ancestors(item).at(-1) ?? item) === tree.root)
      .flatMap(expand);
    const args = chosen.flatMap((item) => {
      const file = [item, ...ancestors(item)].find((each) => tree.isFile(each))?.uri;
      const name = testName(item);
      return file ? [paths.argument(file) + (name === undefined ? "" : `::${name}`)] : [];
    });
    const tests = (item: vscode.TestItem): vscode.TestItem[] =>
      testName(item) !== undefined || (tree.isFile(item) && item.children.size === 0)
        ? [item]
        : childrenOf(item).flatMap(tests);
    return chosen.length === 0 ? [] : [{ project, expected: chosen.flatMap(tests), args }];
  });
}

/** Innermost first. */
function ancestors(item: vscode.TestItem): vscode.TestItem[] {
  return item.parent ? [item.parent, ...ancestors(item.parent)] : [];
}
