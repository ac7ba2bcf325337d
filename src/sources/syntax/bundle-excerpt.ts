// A bundle with no source map may be too long to parse. A question about one function needs only a few of its statements.
import type { SourceText } from '../place.ts';
import { isFunction } from './nodes.ts';
import { parseSyntax } from './parse.ts';
import { type Range, statementAround, statementsThatMay } from './statement-ranges.ts';
import { type Code, valueOf, type Variable } from './syntax.ts';

/** An excerpt is parsed again each time that it grows, and for each function. */
const LONGEST_EXCERPT = 100_000;

/** Is told of each name at the top of the file that an answer rests on. */
export type OnTopName = (name: string, variable: Variable | null) => void;

function codeInExcerpt({ text }: SourceText, ranges: Range[], offset: number): Code | undefined {
  const statements = [...new Map(ranges)].toSorted(([a], [b]) => a - b);
  let [excerpt, offsetInExcerpt] = ['', 0];
  for (const [start, end] of statements) {
    if (start <= offset && offset < end) offsetInExcerpt = excerpt.length + offset - start;
    excerpt += text.slice(start, end);
  }
  const syntax = excerpt.length > LONGEST_EXCERPT ? undefined : parseSyntax(excerpt);
  const node = syntax?.codeAt(offsetInExcerpt, offsetInExcerpt);
  return syntax && node && { syntax, node };
}

function isCode(variable: Variable | null): boolean {
  const value = variable && valueOf(variable);
  return !!value && isFunction(value);
}

/**
 * Asks about the function at this offset, and asks again with the statements that the answer turned out to rest on,
 * until it needs no more. Undefined where those are too long, or cannot be cut out.
 */
export function askExcerpt<Answer>(
  bundle: SourceText,
  offset: number,
  ask: (code: Code, onTopName: OnTopName) => Answer,
): { answer: Answer } | undefined {
  const ranges = [statementAround(bundle, offset)];
  const added = new Map<string, 'declare' | 'use'>();
  for (;;) {
    const code = codeInExcerpt(bundle, ranges, offset);
    if (!code) return undefined;
    const wanted = new Map<string, 'declare' | 'use'>();
    const answer = ask(code, (name, variable) => {
      if (!added.has(name)) wanted.set(name, 'declare');
      // Any statement may write to a variable.
      else if (added.get(name) === 'declare' && !isCode(variable)) wanted.set(name, 'use');
    });
    if (wanted.size === 0) return { answer };
    for (const [name, verb] of wanted) {
      added.set(name, verb);
      for (const range of statementsThatMay(verb, name, bundle)) ranges.push(range);
    }
  }
}
