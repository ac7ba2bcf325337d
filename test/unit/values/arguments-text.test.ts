import { expect, test } from 'vitest';
import { argumentsAt } from '../../../injected/values/arguments-text.ts';

test.each([
  ['a, [b, c], { d: f(e, g) }) + h(i)', ['a', '[b, c]', '{ d: f(e, g) }']],
  [`'a,)', "b\\",", \`c\n,)\`)`, [`'a,)'`, `"b\\","`, '`c\n,)`']],
  ['a /* , ) */, () => { b; c },\n)', ['a /* , ) */', '() => { b; c }']],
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
