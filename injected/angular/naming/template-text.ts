// What a compiled template's text says of its bindings.
import { argumentsAt, codeOnly, matchesInCode } from '../../values/code-text.ts';
import { sourceOf } from '../../values/fields.ts';
import { slotNumberInCode, templateFunctionOf } from '../internals/templates.ts';
import type { AnyFunction, TView } from '../internals/types.ts';
import { originalOf } from '../wrappers.ts';

const STEPS = String.raw`((?:\??\.[\w$]+(?:\(\))?)+)`;
const FROM_THIS = new RegExp(String.raw`\bthis${STEPS}`, 'g');
/** The compiler calls the component `ctx` or `ctx_r1`. */
const FROM_CONTEXT = new RegExp(String.raw`(?:\bctx(?:_r)?\d*|nextContext\w*\(\d*\))${STEPS}`, 'g');
const FROM_ANY = new RegExp(String.raw`[\w$)]${STEPS}`, 'g');
const CALL = /([\w$]+(?:\.[\w$]+)*)\(/g;

/** The template function as the compiler wrote it, without our wrapper. */
export function appTemplateOf(tView: TView): AnyFunction | undefined {
  const template = templateFunctionOf(tView);
  return template ? originalOf(template) : undefined;
}

/** The part of a template function that runs on each check. Its listeners are in the other part. */
function updateBlockIn(compiled: unknown): string {
  const text = sourceOf(compiled);
  const start = [...text.matchAll(/[\w$] ?& ?2\b|\b2 ?& ?[\w$]/g)].at(-1)?.index;
  return start === undefined ? '' : text.slice(start);
}

const updateBlockOf = (tView: TView): string => updateBlockIn(appTemplateOf(tView));

const stepsIn = (code: string, pattern: RegExp): string[][] =>
  [...codeOnly(code).matchAll(pattern)].map(([, steps]) => steps!.match(/[\w$]+/g)!);

/** `ctx.user().name` is `['user', 'name']`. A minified template does not show which variable is the component. */
export function pathsInBindings(compiled: unknown): string[][] {
  const code = updateBlockIn(compiled);
  return stepsIn(code, code.startsWith('f & 2') ? FROM_CONTEXT : FROM_ANY);
}

/** Where a template first calls this method, or reads this getter. Undefined for a method that it also hands on. */
export function offsetOfMember(compiled: unknown, key: string, isMethod: boolean): number | undefined {
  const code = updateBlockIn(compiled);
  const uses = matchesInCode(
    code,
    new RegExp(String.raw`\.${key.replaceAll('$', '\\$')}(?![\w$])(\()?`, 'g'),
  );
  if (uses.length === 0 || (isMethod && uses.some(([, call]) => !call))) return undefined;
  return sourceOf(compiled).length - code.length + uses[0]!.index + 1;
}

export const pathsInMethod = (method: unknown): string[][] => stepsIn(sourceOf(method), FROM_THIS);

/** The app's functions that a compiled expression calls, or else the first member that it reads. */
function makersIn(expression: string): string[] {
  const code = codeOnly(expression).replace(/[\w$.]*(?:ɵ|\\u0275|\bjit_)+\w+/g, '');
  const asWritten = (path: string): string => path.replace(/^ctx(?:_r)?\d*\./, '').replace(/_r\d+\b/, '');
  const calls = [...code.matchAll(CALL)].map(([, path]) => `${asWritten(path!)}()`);
  return calls.length > 0 ? calls : (code.match(/\b(?:ctx\w*\.|\w+_r\d+\b)[\w$.]*/)?.map(asWritten) ?? []);
}

/** One binding's expression: what it calls, and where it is in the text of the template function. */
export interface Expression {
  madeBy: string[];
  offset: number | undefined;
}

function expressionAfter(tView: TView, call: RegExp, earlier: number): Expression {
  const code = updateBlockOf(tView);
  const found = [...code.matchAll(call)][earlier];
  if (!found) return { madeBy: [], offset: undefined };
  const start = found.index + found[0].length;
  return {
    madeBy: makersIn(argumentsAt(code, start).list[0] ?? ''),
    offset: sourceOf(appTemplateOf(tView)).length - code.length + start,
  };
}

/** `earlier` counts the bindings of that name before it. */
export function expressionOfProperty(tView: TView, name: string, earlier: number): Expression {
  return expressionAfter(
    tView,
    new RegExp(String.raw`\(["']${name.replace(/\W/g, '\\$&')}["'],\s*`, 'g'),
    earlier,
  );
}

/** The argument of the pipe in this slot. */
export function expressionOfPipe(tView: TView, slot: number): Expression {
  return expressionAfter(
    tView,
    new RegExp(String.raw`pipeBind1[\w"\]]*\(${slotNumberInCode(tView, slot)},\s*\d+,\s*`, 'g'),
    0,
  );
}
