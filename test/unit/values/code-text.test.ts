import { expect, test } from 'vitest';
import { argumentsAt, codeOnly, matchesInCode } from '../../../injected/values/code-text.ts';

test.each([
  ['a, [b, c], { d: f(e, g) }) + h(i)', ['a', '[b, c]', '{ d: f(e, g) }']],
  [`'a,)', "b\\",", \`c\n,)\`)`, [`'a,)'`, `"b\\","`, '`c\n,)`']],
  ['a /* , ) */, () => { b; c },\n)', ['a', '() => { b; c }']],
  ['a,\n  // Why not [c]?\n  [b])', ['a', '[b]']],
  [`(s) => /'/.test(s),\nb);\nother('c')`, [`(s) => /'/.test(s)`, 'b']],
  [')', []],
])('the arguments in %j', (text, list) => {
  expect(argumentsAt(`call(${text}`, 'call('.length).list).toEqual(list);
});

test('a semicolon ends the code only where that is asked for', () => {
  const text = 'f(a, b); g() } rest';
  expect(argumentsAt(text, 0)).toEqual({ list: ['f(a, b); g()'], end: text.indexOf(' rest') });
  expect(argumentsAt(text, 0, ')]},;')).toEqual({ list: ['f(a, b)'], end: text.indexOf(' g()') });
});

test.each([
  ['a("b\\"(") // c', 'a("____") ____'],
  ['`a ${b({ c: `d}` })} \\${e}` + f', '`___{b({ c: `__` })}______` + f'],
  ['a.split(/["\'/]/) / b / c', 'a.split(/_____/) / b / c'],
  ["'http://a' + b /* ' */ + 'c'", "'________' + b _______ + '_'"],
  ['a + `not closed', 'a + `__________'],
])('of %j, only %j is code', (text, code) => {
  expect(codeOnly(text)).toBe(code.replaceAll('_', ' '));
});

test('a pattern may reach into a string, and may not lie in one', () => {
  const text = `/* use(a) */ React["use"](b); log('use(c)')`;
  expect(matchesInCode(text, /use(?:"\])?\((\w)/g).map(([, name]) => name)).toEqual(['b']);
});
