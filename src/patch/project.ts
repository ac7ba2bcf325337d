import { fingerprintOf } from '../sources/fingerprint.ts';
import { pathOfSource } from '../sources/source-path.ts';

/** The app's files. A path is relative to the app's folder, with forward slashes. */
export interface Project {
  paths: ReadonlySet<string>;
  /** False where it has only the files that a page has loaded. */
  isWhole: boolean;
  /** Takes one of `paths`. */
  read(path: string): string;
  /** The paths, with no extension, that the project's configuration gives for a specifier. */
  aliasesOf(from: string, specifier: string): string[];
  /** The version of a package that the app has installed. */
  versionOf(name: string): string | undefined;
}

/** There is no patch. The message says why, as a sentence. */
export class NoPatch extends Error {}

export function noPatch(reason: string): never {
  throw new NoPatch(reason);
}

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

export function joined(from: string, relative: string): string {
  const steps: string[] = [];
  for (const step of (folderOf(from) + relative).split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

export function relativeTo(from: string, path: string): string {
  let [folder, up] = [folderOf(from), ''];
  for (; !path.startsWith(folder); up += '../') folder = folderOf(folder.slice(0, -1));
  return (up || './') + path.slice(folder.length);
}

/**
 * A URL is only ever compared with the project's own list of files, so it cannot lead anywhere else. Either may
 * have folders in front that the other lacks.
 */
export function fileAt(url: string, { paths, read }: Project, fingerprint?: string): string | undefined {
  const wanted = pathOfSource(url).replace(/^(?:\.\.\/)+/, '');
  const alike = [...paths].filter((path) => `/${wanted}`.endsWith(`/${path}`) || path.endsWith(`/${wanted}`));
  const same = alike.length > 1 ? alike.filter((path) => fingerprintOf(read(path)) === fingerprint) : [];
  const best = same.length > 0 ? same : alike;
  if (best.length === 1) return best[0];
  return best.filter((path) => wanted.endsWith(path)).sort((a, b) => b.length - a.length)[0];
}
