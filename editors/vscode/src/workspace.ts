import { stat } from "node:fs/promises";
import * as vscode from "vscode";
import { Command } from "./command";
import { relativeInside } from "./paths";
import { Project } from "./project";

/** Saves often come in bursts, as from "Save All" or a checkout. */
const SETTLE_MS = 250;
const NOT_SEARCHED = "**/{node_modules,target,build}/**";

/** The workspace's projects, which it keeps up to date as files and settings change. */
export class Workspace implements vscode.Disposable {
  private readonly byFolder = new Map<string, Project>();
  private readonly subscriptions: vscode.Disposable[];
  private readonly changed = new Set<Project>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly command: Command,
  ) {
    const sources = vscode.workspace.createFileSystemWatcher("**/{*.pyro,.pyro_test}");
    const settings = vscode.workspace.createFileSystemWatcher("**/pyrotest.json");
    // Of a folder that is deleted or renamed, only the folder itself is reported.
    const folders = vscode.workspace.createFileSystemWatcher("**", false, true, false);
    const sourceChanged = (uri: vscode.Uri) => this.sourceChanged(uri);
    const folderChanged = (uri: vscode.Uri) => void this.entryChanged(uri);
    const refresh = () => void this.refresh();
    this.subscriptions = [
      sources,
      settings,
      folders,
      sources.onDidChange(sourceChanged),
      sources.onDidCreate(sourceChanged),
      sources.onDidDelete(sourceChanged),
      folders.onDidCreate(folderChanged),
      folders.onDidDelete(folderChanged),
      settings.onDidChange(refresh),
      settings.onDidCreate(refresh),
      settings.onDidDelete(refresh),
      vscode.workspace.onDidChangeWorkspaceFolders(refresh),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("pyrotest")) {
          refresh();
        }
      }),
    ];
  }

  get projects(): Project[] {
    return [...this.byFolder.values()];
  }

  /** The innermost project that holds a file. */
  projectOf(uri: vscode.Uri): Project | undefined {
    return this.projects
      .filter((project) => relativeInside(project.folder.fsPath, uri.fsPath) !== undefined)
      .sort((one, other) => other.folder.fsPath.length - one.folder.fsPath.length)[0];
  }

  /** Finds the projects again, and lists their tests. */
  async refresh(): Promise<void> {
    const found = await Promise.all((vscode.workspace.workspaceFolders ?? []).map(projectFolders));
    const folders = new Map(found.flat().map((folder) => [folder.fsPath, folder]));
    for (const [key, project] of this.byFolder) {
      if (!folders.has(key)) {
        project.dispose();
        this.byFolder.delete(key);
        this.changed.delete(project);
      }
    }
    for (const [key, folder] of folders) {
      if (!this.byFolder.has(key)) {
        this.byFolder.set(key, new Project(folder, this.controller, this.command));
      }
    }
    for (const project of this.projects) {
      await project.list();
    }
  }

  private sourceChanged(uri: vscode.Uri): void {
    const project = this.projectOf(uri);
    if (!project) {
      void this.refresh();
      return;
    }
    project.outdate(uri);
    this.listSoon(project);
  }

  private async entryChanged(uri: vscode.Uri): Promise<void> {
    const project = this.projectOf(uri);
    if (project && !uri.path.includes("/.git/")) {
      const entry = await stat(uri.fsPath).catch(() => undefined);
      if (entry ? entry.isDirectory() : project.tree.hasFolder(uri)) {
        this.listSoon(project);
      }
    }
  }

  private listSoon(project: Project): void {
    this.changed.add(project);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.changed.forEach((each) => void each.list());
      this.changed.clear();
    }, SETTLE_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.subscriptions, ...this.projects).dispose();
  }
}

/** Each folder with a project file; without any, the workspace folder if it holds Pyro code. */
async function projectFolders({ uri }: vscode.WorkspaceFolder): Promise<vscode.Uri[]> {
  if (uri.scheme !== "file") {
    return [];
  }
  const projectFiles = await find(uri, "**/pyrotest.json");
  if (projectFiles.length > 0) {
    return projectFiles.map((file) => vscode.Uri.joinPath(file, ".."));
  }
  return (await find(uri, "**/*.pyro", 1)).length > 0 ? [uri] : [];
}

function find(folder: vscode.Uri, glob: string, most?: number): Thenable<vscode.Uri[]> {
  return vscode.workspace.findFiles(new vscode.RelativePattern(folder, glob), NOT_SEARCHED, most);
}
