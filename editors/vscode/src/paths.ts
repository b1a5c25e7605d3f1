import { realpathSync } from "node:fs";
import * as path from "node:path";
import * as vscode from "vscode";
import { Place } from "./events";

/** Turns the paths that pyrotest reports for one project into the editor's. */
export class Paths {
  /** What reported paths are relative to. Each run says so, and it may lie above `folder`. */
  root: string;
  private readonly realFolder: string;

  constructor(readonly folder: vscode.Uri) {
    this.realFolder = realpathSync(folder.fsPath);
    this.root = this.realFolder;
  }

  /** pyrotest sees the folder without its links, and the editor as the user opened it. */
  uri(file: string): vscode.Uri {
    const absolute = path.resolve(this.root, file);
    const inside = relativeInside(this.realFolder, absolute);
    return vscode.Uri.file(inside === undefined ? absolute : path.join(this.folder.fsPath, inside));
  }

  /** The absolute path to give to pyrotest, which cannot be taken for an option. */
  argument(uri: vscode.Uri): string {
    const inside = relativeInside(this.folder.fsPath, uri.fsPath);
    return inside === undefined ? uri.fsPath : path.join(this.realFolder, inside);
  }

  location(place: Place): vscode.Location | undefined {
    // Frames in Pyro's own library have no file that could be opened.
    if (!place.file || place.file.startsWith("<")) {
      return undefined;
    }
    const position = new vscode.Position(fromOne(place.line), fromOne(place.column));
    return new vscode.Location(this.uri(place.file), position);
  }
}

export function relativeInside(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] === ".." || path.isAbsolute(relative) ? undefined : relative;
}

function fromOne(count: number | undefined): number {
  return Math.max(1, count ?? 1) - 1;
}
