// What a development bundle says of the modules in it, with no help from a source map.

export interface EvaluatedModule {
  url: string;
  text: string;
  /** Where its string begins and ends in the script. */
  start: number;
  end: number;
}

export interface ModuleStart {
  offset: number;
  path: string;
}

/** webpack's `eval` tools put each module in a string, on a line of its own. */
const EVAL_CALL = /^[ \t]*eval\((?:[\w$.]+\()?(?=")/gm;
const SOURCE_URL = '//# sourceURL=';

/** The lines with which Turbopack and webpack begin a module. */
const MODULE_KEYS = [
  /^"\[(?:project|turbopack|next)\](\/[^"\n]+?) \[[^"\n]*"[,:]/gm,
  /^\/\*\*\*\/ "([^"\n]+)"[:(]/gm,
];
/** Those of Rolldown and esbuild, with which packages are built too. */
const MODULE_COMMENTS = [/^[ \t]*\/\/#region (\S+)$/gm, /^[ \t]*\/\/ (\S+\.(?:[cm]?[jt]sx?|json))$/gm];

function stringOf(literal: string): string {
  try {
    return JSON.parse(literal) as string;
  } catch {
    return '';
  }
}

/** The text of a function in such a module is not in the script, where its quotes and line breaks are escaped. */
export function evaluatedModulesOf(script: string): EvaluatedModule[] {
  if (!script.includes(SOURCE_URL)) return [];
  return [...script.matchAll(EVAL_CALL)].flatMap((call) => {
    const start = call.index + call[0].length;
    const lineEnd = script.indexOf('\n', start);
    const end = script.lastIndexOf('"', lineEnd < 0 ? script.length : lineEnd) + 1;
    const text = stringOf(script.slice(start, end));
    const named = text.lastIndexOf(SOURCE_URL);
    const url = named < 0 ? undefined : /^.+/.exec(text.slice(named + SOURCE_URL.length))?.[0];
    return url === undefined ? [] : { url, text, start, end };
  });
}

/** In order. A package's own bundle names its files as an app's does, so comments count only if some name a package. */
export function moduleStartsOf(script: string): ModuleStart[] {
  for (const header of [...MODULE_KEYS, ...MODULE_COMMENTS]) {
    const starts = [...script.matchAll(header)].map((match) => ({ offset: match.index, path: match[1]! }));
    if (starts.some(({ path }) => MODULE_KEYS.includes(header) || path.includes('node_modules/')))
      return starts;
  }
  return [];
}
