// Reads a function's source text. It understands only what it is sure of, and gives up on the rest.
import { codeOnly, indexOfEnding } from '../values/code-text.ts';

/** An emptied string, a name or a number, an operator that matters here, or any other character. */
const TOKEN = /" *"|' *'|[\w$\xaa-\uffff]+|=>|\?\.(?!\d)|\.\.\.|\S/g;
const IS_NAME = /^(?!\d)[\w$\xaa-\uffff]+$/;
const MOST_CHARACTERS = 5000;

export interface MemberChains {
  /** The keys that follow each use of the first parameter. */
  chains: string[][];
  /** The function returns its one chain and does nothing else. */
  isPlain: boolean;
}

const closerOf = (tokens: string[], open: number): number => indexOfEnding(tokens, open + 1);

/** Names and what they stand for, in `{ a, b: { c }, d: e }` or a plain name. */
function bind(pattern: string[], keys: string[], names: Map<string, string[]>): boolean {
  if (pattern.length === 1 && IS_NAME.test(pattern[0]!)) return Boolean(names.set(pattern[0]!, keys));
  if (pattern[0] !== '{' || closerOf(pattern, 0) !== pattern.length - 1) return false;
  for (let index = 1; index < pattern.length - 1; index += 2) {
    const key = pattern[index]!;
    const start = pattern[index + 1] === ':' ? index + 2 : index;
    index = pattern[start] === '{' ? closerOf(pattern, start) : start;
    if (!IS_NAME.test(key) || !',}'.includes(pattern[index + 1]!)) return false;
    if (!bind(pattern.slice(start, index + 1), [...keys, key], names)) return false;
  }
  return true;
}

function split(tokens: string[]): { parameter: string[]; body: string[] } {
  if (tokens[1] === '=>') return { parameter: tokens.slice(0, 1), body: tokens.slice(2) };
  const open = tokens.indexOf('(');
  const close = closerOf(tokens, open);
  const end = tokens[open + 1] === '{' ? closerOf(tokens, open + 1) : open + 1;
  return {
    parameter: open >= 0 && ',)'.includes(tokens[end + 1]!) ? tokens.slice(open + 1, end + 1) : [],
    body: tokens.slice(tokens[close + 1] === '=>' ? close + 2 : close + 1),
  };
}

/** Follows `.a`, `?.a`, `["a"]` and `[0]`. Returns the index of the first token after them. */
function follow(body: string[], start: number, keys: string[]): number {
  for (let index = start; ;) {
    const isDot = body[index] === '.' || body[index] === '?.';
    const at = isDot ? index + 1 : index;
    const literal =
      body[at] === '[' && body[at + 2] === ']' ? /^(?:(\d+)|["']([^\\]*)["'])$/.exec(body[at + 1]!) : null;
    if (literal) keys.push(literal[1] ?? literal[2]!);
    else if (isDot && IS_NAME.test(body[at] ?? '')) keys.push(body[at]!);
    else return index;
    index = literal ? at + 3 : at + 1;
  }
}

/** Undefined where the parameter itself is handed on, or the text is not understood. */
export function memberChainsOf(text: string): MemberChains | undefined {
  if (text.length > MOST_CHARACTERS) return undefined;
  const code = codeOnly(text);
  if (/\[native code\]|\barguments\b/.test(code)) return undefined;
  const tokens = Array.from(code.matchAll(TOKEN), ({ 0: token, index }) =>
    text.slice(index, index + token.length),
  );
  const { parameter, body } = split(tokens);
  const names = new Map<string, string[]>();
  if (!bind(parameter, [], names)) return undefined;
  const chains: string[][] = [];
  const rest: string[] = [];
  for (let index = 0; index < body.length;) {
    const [before, token, after] = [body[index - 1] ?? '', body[index]!, body[index + 1]];
    const isKey = before === '.' || before === '?.' || (after === ':' && (before === '{' || before === ','));
    const keys = isKey ? undefined : names.get(token)?.slice();
    // A minifier gives an inner function's parameter the same name. What follows is not about the state.
    const arrow = keys && shadowingArrow(body, index);
    if (keys && !arrow) chains.push(keys);
    else rest.push(token);
    index = arrow || (keys ? follow(body, index + 1, keys) : index + 1);
  }
  const isPlain = chains.length === 1 && /^(?:\{return;?\})?$/.test(rest.join(''));
  if (chains.length === 0 || (!isPlain && chains.some((keys) => keys.length === 0))) return undefined;
  return { chains, isPlain };
}

/** If the name at `index` is a parameter of an inner arrow function, the index after that function. Else 0. */
function shadowingArrow(body: string[], index: number): number {
  let arrow = index + 1;
  while (body[arrow] === ',' && IS_NAME.test(body[arrow + 1] ?? '')) arrow += 2;
  if (body[arrow] === ')') arrow++;
  else arrow = index + 1;
  if (body[arrow] !== '=>') return 0;
  return indexOfEnding(body, arrow + 1, ',;)]}');
}
