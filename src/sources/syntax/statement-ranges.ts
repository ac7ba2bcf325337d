// A build that is not minified begins each statement at its top on a line with no indent. So one can be cut out unparsed.
import { indexOfLastUpTo, type SourceText } from '../place.ts';

export type Range = [start: number, end: number];

const WORD_CHARACTER = /[\w$@]/;
const isWordAt = (text: string, offset: number): boolean => WORD_CHARACTER.test(text[offset] ?? '');

/** In code, only these words can follow a variable. Any other makes it a word in a message or a comment: "due to". */
const PROSE_GOES_ON = /^ (?!(?:of|in|instanceof|extends|as|from|satisfies|implements)\b)[a-z]/;

const statementStarts = new WeakMap<SourceText, number[]>();

function statementStartsOf(content: SourceText): number[] {
  const { text } = content;
  let starts = statementStarts.get(content);
  if (starts) return starts;
  statementStarts.set(content, (starts = [0]));
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1))
    if (isWordAt(text, end + 1)) starts.push(end + 1);
  return starts;
}

export function statementAround(content: SourceText, offset: number): Range {
  const starts = statementStartsOf(content);
  const index = indexOfLastUpTo(starts, offset);
  return [starts[index]!, starts[index + 1] ?? content.text.length];
}

/** The statements that may use this name or, going by their first line, declare it. Only their trees tell for sure. */
export function statementsThatMay(verb: 'use' | 'declare', name: string, content: SourceText): Range[] {
  const { text } = content;
  const ranges: Range[] = [];
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    if (isWordAt(text, at - 1) || isWordAt(text, at + name.length) || at < (ranges.at(-1)?.[1] ?? 0))
      continue;
    if (PROSE_GOES_ON.test(text.slice(at + name.length, at + name.length + 16))) continue;
    const range = statementAround(content, at);
    if (verb === 'use' || content.positionAt(at).line === content.positionAt(range[0]).line)
      ranges.push(range);
  }
  return ranges;
}
