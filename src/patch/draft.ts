// The project as the rewrites so far have left it. Nothing here writes a file.
import { diffLines } from 'diff';
import type { Model } from '../model/model.ts';
import type { SourceLocation } from '../protocol/events.ts';
import { fingerprintOf } from '../sources/fingerprint.ts';
import { pathOfSource } from '../sources/source-path.ts';
import { fileAt, NoPatch, noPatch, type Project } from './project.ts';
import { SourceFile } from './source-file.ts';

export interface FileChange {
  path: string;
  /** Null for a new file. */
  before: string | null;
  after: string;
}

export interface Spot {
  file: SourceFile;
  offset: number;
}

/** The fingerprints of the project's files that a recording ran, by path. */
export function recordedFiles({ documents }: Model, project: Project): Map<string, string> {
  const all = [...documents.values()].flatMap(({ files }) => [...files]);
  return new Map(
    all.flatMap(([url, fingerprint]) => {
      const path = fileAt(url, project, fingerprint);
      return path === undefined ? [] : [[path, fingerprint] as const];
    }),
  );
}

function lineAfterEdits(before: string, after: string, line: number): number {
  let [old, now] = [1, 1];
  for (const { added, removed, count } of before === after ? [] : diffLines(before, after)) {
    if (!added && line < old + count) return removed ? now : now + line - old;
    if (!added) old += count;
    if (!removed) now += count;
  }
  return now + line - old;
}

export class Draft {
  private texts = new Map<string, string>();
  private readonly opened = new Map<string, SourceFile>();
  private readonly recorded: Map<string, string>;
  private readonly fingerprints: Map<string, string>;

  constructor(
    readonly project: Project,
    private readonly model: Model,
  ) {
    this.recorded = recordedFiles(model, project);
    this.fingerprints = new Map([...model.documents.values()].flatMap(({ files }) => [...files]));
  }

  get changes(): FileChange[] {
    const { project } = this;
    return [...this.texts]
      .map(([path, after]) => ({ path, before: project.paths.has(path) ? project.read(path) : null, after }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  get paths(): string[] {
    return [...new Set([...this.project.paths, ...this.texts.keys()])];
  }

  majorOf(framework: 'react' | 'angular'): number {
    const app = [...this.model.apps].find(({ facts }) => facts.framework === framework);
    return parseInt(app?.facts.version ?? '', 10);
  }

  has(path: string): boolean {
    return this.project.paths.has(path) || this.texts.has(path);
  }

  textOf(path: string): string {
    return this.texts.get(path) ?? this.project.read(path);
  }

  open(path: string): SourceFile {
    if (!this.opened.has(path)) this.opened.set(path, new SourceFile(path, this.textOf(path)));
    return this.opened.get(path)!;
  }

  create(path: string, text: string): void {
    this.texts.set(path, text);
  }

  /** For a change that is right only if no other file is in its way. */
  filesWith(words: string[], why: string): SourceFile[] {
    if (!this.project.isWhole)
      noPatch(`${why}, and the page has loaded only some files. Run provider-lens patch on a trace.`);
    const has = (path: string): boolean => words.some((word) => this.textOf(path).includes(word));
    return this.paths.filter(has).map((path) => this.open(path));
  }

  /** Where a place of the recording is now. */
  spotOf(source: SourceLocation | undefined): Spot {
    if (!source?.mapped) return noPatch('Its line is unknown, as that takes a source map.');
    const path =
      fileAt(source.url, this.project, this.fingerprints.get(source.url)) ??
      noPatch(`${pathOfSource(source.url)} is not among the app's files under the root.`);
    this.checkRecorded(path);
    const file = this.open(path);
    const line = lineAfterEdits(this.project.read(path), file.text, source.line);
    return { file, offset: file.content.offsetAt(line, source.column) };
  }

  /** Takes in the edits so far. What was open is then out of date. */
  settle(): void {
    for (const [path, file] of this.opened) {
      const text = file.finish();
      if (text === file.text) continue;
      this.checkRecorded(path);
      if (file.text.includes('\ufffd')) noPatch(`${path} is not UTF-8, so an edit could damage it.`);
      if (!path.endsWith('.html')) void new SourceFile(path, text).syntax;
      this.texts.set(path, text);
    }
    this.opened.clear();
  }

  /** Keeps all that `rewrite` does, or none of it. Returns why not. */
  attempt(rewrite: () => void): string | undefined {
    const before = new Map(this.texts);
    try {
      rewrite();
      this.settle();
      return undefined;
    } catch (error) {
      this.texts = before;
      this.opened.clear();
      if (error instanceof NoPatch) return error.message;
      return `Its code has a shape that could not be edited (${(error as Error).message.split('\n')[0]}).`;
    }
  }

  private checkRecorded(path: string): void {
    const recorded = this.recorded.get(path);
    if (recorded !== undefined && recorded !== fingerprintOf(this.project.read(path)))
      noPatch(`${path} differs from the source that was recorded. Record again.`);
  }
}
