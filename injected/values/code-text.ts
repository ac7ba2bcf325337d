// The page has no parser, and some verdicts cannot wait for the one outside it. This is how it scans a function's text.

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/;
/** A slash begins one only where no value has just ended. */
const REGULAR_EXPRESSION =
  /\/(?<=(?:[=(,:;!&|?{[]|=>|\breturn)\s*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//;
const LITERAL_OR_BRACE = new RegExp(
  `(${COMMENT.source})|(${STRING.source}|${REGULAR_EXPRESSION.source})|[\`{}]`,
  'g',
);
/** The text of a template, up to its end or its next `${`. */
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*/y;
const OPENERS = new Set('([{');
const CLOSERS = new Set(')]}');

function blank(text: string): string {
  let code = '';
  const blankOut = (from: number, to: number): void => {
    code += text.slice(code.length, from) + ' '.repeat(to - from);
  };
  /** For each open brace, whether a template goes on after it. */
  const braces: boolean[] = [];
  LITERAL_OR_BRACE.lastIndex = 0;
  for (let match = LITERAL_OR_BRACE.exec(text); match; match = LITERAL_OR_BRACE.exec(text)) {
    const { 0: found, 1: comment, 2: literal, index } = match;
    if (comment) blankOut(index, index + found.length);
    else if (literal) blankOut(index + 1, index + found.length - 1);
    else if (found === '{') braces.push(false);
    else if (found === '`' || braces.pop()) {
      TEMPLATE_TEXT.lastIndex = index + 1;
      const end = index + 1 + TEMPLATE_TEXT.exec(text)![0].length;
      const isInterrupted = text[end] === '$';
      if (isInterrupted) braces.push(true);
      blankOut(index + 1, isInterrupted ? end + 1 : end);
      LITERAL_OR_BRACE.lastIndex = end + (isInterrupted ? 2 : 1);
    }
  }
  return code + text.slice(code.length);
}

/** A class's text is asked about many times in a row. */
let last = { text: '', code: '' };

/** The same text, with spaces in place of its comments and of what its strings, templates and regular expressions hold. */
export function codeOnly(text: string): string {
  if (last.text !== text) last = { text, code: blank(text) };
  return last.code;
}

/** For a pattern that must see strings: its matches, but for those that lie wholly in a string or a comment. */
export function matchesInCode(text: string, pattern: RegExp): RegExpExecArray[] {
  const code = codeOnly(text);
  return [...text.matchAll(pattern)].filter(({ 0: found, index }) =>
    code.slice(index, index + found.length).trim(),
  );
}

/** The index of the first of `endings` from `start` on that is in no inner bracket, in tokens or in `codeOnly` text. */
export function indexOfEnding(code: ArrayLike<string>, start: number, endings = ')]}'): number {
  for (let index = start, depth = 0; index < code.length; index++) {
    const mark = code[index]!;
    if (depth === 0 && mark.length === 1 && endings.includes(mark)) return index;
    if (OPENERS.has(mark)) depth++;
    else if (depth > 0 && CLOSERS.has(mark)) depth--;
  }
  return code.length;
}

/**
 * The code that follows `start`, split at its commas, up to the bracket that closes around it, or up to another of
 * `endings`. `end` is past that mark.
 */
export function argumentsAt(text: string, start: number, endings = ')]}'): { list: string[]; end: number } {
  const code = codeOnly(text);
  const list: string[] = [];
  let from = start;
  for (;;) {
    const end = indexOfEnding(code, from, `${endings},`);
    if (end === code.length) return { list, end: from };
    const argument = code.slice(from, end);
    // Comments around it are left out.
    if (argument.trim())
      list.push(text.slice(end - argument.trimStart().length, from + argument.trimEnd().length));
    from = end + 1;
    if (endings.includes(code[end]!)) return { list, end: from };
  }
}
