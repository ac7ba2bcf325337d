import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../input-error.ts';
import { decoderFor } from './decode-text.ts';
import { NOT_TEXT } from './foreign-files.ts';

const LONGEST_QUOTE = 40;

const CAUSES: Record<string, string> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'there is more after the end',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
};

function lineAndColumnOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
}

function causeOf({ error, offset, length }: ParseError, text: string): string {
  const code = printParseErrorCode(error);
  if (code !== 'InvalidSymbol') return CAUSES[code] ?? 'a string holds a character that needs escaping';
  const word = text.slice(offset, offset + Math.min(length, LONGEST_QUOTE));
  return `${word} is not a number, a "string" or a // comment`;
}

function valueOf({ type, value, children = [] }: Node, text: string): unknown {
  if (type === 'array') return children.map((child) => valueOf(child, text));
  if (type !== 'object') return value;
  const entries = new Map<string, unknown>();
  for (const property of children) {
    const [key, content] = property.children as [Node, Node];
    const name = String(key.value);
    // JSON would keep the last one, and so drop a limit without a word.
    if (entries.has(name))
      throw new InputError(`"${name}" is given twice (${lineAndColumnOf(text, key.offset)}).`);
    entries.set(name, valueOf(content, text));
  }
  return Object.fromEntries(entries);
}

/** JSON with comments and trailing commas, as in tsconfig.json. */
function parseHandWrittenJson(text: string): unknown {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return valueOf(tree!, text);
  throw new InputError(`it is not JSON (${lineAndColumnOf(text, first.offset)}: ${causeOf(first, text)}).`);
}

export function parseJsonBytes(bytes: Uint8Array): unknown {
  const text = decoderFor(bytes).decode(bytes);
  if (text.trim() === '') throw new InputError('it is empty.');
  if (text.includes('\0')) throw new InputError(NOT_TEXT);
  if (text.includes('\ufffd')) throw new InputError('it is in a legacy encoding. Save it as UTF-8.');
  return parseHandWrittenJson(text);
}
