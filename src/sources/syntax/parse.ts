// Turns a file into its syntax tree, once. Nothing else calls the parser.
import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type * as ESTree from 'estree';
import type { OriginalFile, SourceText } from '../place.ts';
import { type Range, statementAround, statementsThatMay } from './statement-ranges.ts';
import { type Code, Syntax } from './syntax.ts';

/** The panel stands still while a text is parsed, and a tree takes some fifty times the room of its text. */
const LONGEST_TEXT = 500_000;
/** A longer file is a bundle or a package's build. One statement of it answers a question about one place. */
const LONGEST_TO_PARSE_WHOLE = 200_000;
/** A source map also lists the templates, styles and documents that were compiled to code. */
const OTHER_LANGUAGE = /\.(?:html?|s?css|sass|less|json|svg|mdx?|vue|svelte|astro|graphql|gql)$/;

const OPTIONS: ParserOptions = {
  sourceType: 'module',
  errorRecovery: true,
  ranges: true,
  attachComment: false,
};
const COMMON_PLUGINS: ParserPlugin[] = [
  ['estree', { classFeatures: true }],
  'decorators-legacy',
  'decoratorAutoAccessors',
];

const pathOf = (url: string): string => url.split('?')[0]!;

function dialectsOf(url: string): ParserPlugin[][] {
  // In a `.ts` file, `<Type>value` is a cast.
  if (/\.[cm]?ts$/.test(pathOf(url))) return [['typescript']];
  return [
    ['typescript', 'jsx'],
    ['flow', 'jsx'],
  ];
}

/** The tree, or why there is none. The parser's own message may quote the file, so it is not passed on. */
function parseText(text: string, url: string, startIndex = 0): Syntax | string {
  if (text.length > LONGEST_TEXT) return 'it is too long';
  let line = 1;
  for (const dialect of dialectsOf(url)) {
    try {
      const { program } = parse(text, {
        ...OPTIONS,
        startIndex,
        startColumn: 0,
        plugins: [...COMMON_PLUGINS, ...dialect],
      });
      return new Syntax(program as unknown as ESTree.Program);
    } catch (error) {
      line = Math.max(line, (error as { loc?: { line: number } }).loc?.line ?? 1);
    }
  }
  return `line ${line} is not JavaScript or TypeScript as we know it`;
}

/** For a text that is no file, such as one function's. */
export function parseSyntax(text: string): Syntax | undefined {
  const parsed = parseText(text, '');
  return typeof parsed === 'string' ? undefined : parsed;
}

/** By file and by the range that was parsed. A tree that is not in use may be collected, and a failure is kept. */
const parsedRanges = new WeakMap<SourceText, Map<string, WeakRef<Syntax> | string>>();

function parseRange({ url, content }: OriginalFile, [start, end]: Range): Syntax | string {
  const ranges = parsedRanges.get(content) ?? new Map<string, WeakRef<Syntax> | string>();
  const known = ranges.get(`${start} ${end}`);
  const parsed =
    (typeof known === 'string' ? known : known?.deref()) ??
    parseText(content.text.slice(start, end), url, start);
  parsedRanges.set(
    content,
    ranges.set(`${start} ${end}`, typeof parsed === 'string' ? parsed : new WeakRef(parsed)),
  );
  return parsed;
}

export function syntaxOf(file: OriginalFile): Syntax | undefined {
  if (OTHER_LANGUAGE.test(pathOf(file.url))) return undefined;
  const parsed = parseRange(file, [0, file.content.text.length]);
  if (typeof parsed !== 'string') return parsed;
  file.onUnparsed?.(parsed);
  return undefined;
}

const isBuild = ({ content, origin }: OriginalFile): boolean =>
  content.text.length > LONGEST_TO_PARSE_WHOLE && origin !== 'app';

function syntaxOfStatement(file: OriginalFile, range: Range): Syntax | undefined {
  const statement = parseRange(file, range);
  return typeof statement === 'string' ? syntaxOf(file) : statement;
}

/** A tree that holds at least the statement at the top of the file in which this offset lies. */
export function syntaxAround(file: OriginalFile, offset: number): Syntax | undefined {
  return isBuild(file) ? syntaxOfStatement(file, statementAround(file.content, offset)) : syntaxOf(file);
}

/** Trees that together hold what a file declares by this name. A file without the name is not parsed. */
export function syntaxesWith(file: OriginalFile, name: string): Syntax[] {
  const found = isBuild(file)
    ? statementsThatMay('declare', name, file.content).map((range) => syntaxOfStatement(file, range))
    : [file.content.text.includes(name) ? syntaxOf(file) : undefined];
  return [...new Set(found)].filter((syntax) => syntax !== undefined);
}

/** The function or class at this offset, in the tree of the whole file. */
export function codeAt(file: OriginalFile, offset: number): Code | undefined {
  const syntax = syntaxOf(file);
  const { content } = file;
  const node = syntax?.codeAt(offset, content.offsetAt(content.positionAt(offset).line + 1));
  return syntax && node && { syntax, node };
}
