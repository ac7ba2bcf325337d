import { describe, expect, test } from 'vitest';

await import('../../support/page-globals.ts');
const { memberChainsOf } = await import('../../../injected/stores/member-chains.ts');
const { selectorPathsOf } = await import('../../../injected/stores/selector-paths.ts');

const state = {
  user: { name: 'Ada', 'a.b': 1 },
  cart: { items: [{ price: 3 }], coupon: null },
  byId: { x: 1 },
};
// The text must reach the parser as it is written here.
// oxlint-disable-next-line typescript/no-implied-eval
const compile = (source: string) => new Function(`return ${source}`)();

describe('paths from the source of a selector', () => {
  test.each([
    ['s => s.user.name', ['user.name']],
    ['s => s', ['']],
    ['function pick(state) { /* state.byId */ return state.user?.name; }', ['user.name']],
    ['(s) => s.user["a.b"] + s.cart.items[0].price', ['cart.items[0].price', 'user["a.b"]']],
    ['({ user: { name }, cart: c }) => name + c.coupon', ['cart.coupon', 'user.name']],
    ['s => s.cart.items.length', ['cart.items']],
    ['s => s.cart.coupon?.code', ['cart.coupon']],
    ['(s, id) => s.byId[id]', ['byId']],
    ['e=>e.cart.items.reduce((e,t)=>e+t.price,0)+e.user.name', ['cart.items', 'user.name']],
    ['e=>e.cart.items.map(e=>e.user)', ['cart.items']],
    ['s => ({ s: s.user.name, text: "s.byId" })', ['user.name']],
    ['s => `${s.user.name}!`', ['user.name']],
    ['s => `s.byId of ${s.user.name}`', ['user.name']],
    ['s => pick(s, "user")', null],
    ['s => s.user.name + pick(s)', null],
    ['s => s[key]', null],
    ['s => s.nothing.here', null],
    ['(...all) => all[0].user', null],
    ['function () { return arguments[0].user; }', null],
  ])('%s', (source, paths) => {
    expect(selectorPathsOf(compile(source), state)).toEqual(paths);
  });

  test('a path that does not lead to the selected value is not believed', () => {
    expect(selectorPathsOf(compile('s => s.user.name'), state, { value: 'Ada' })).toEqual(['user.name']);
    expect(selectorPathsOf(compile('s => s.user.name'), state, { value: 'Grace' })).toBeNull();
  });

  test('a memoised selector reads what its inputs read', () => {
    const memoised = (...dependencies: unknown[]) => Object.assign(() => undefined, { dependencies });
    const selector = memoised(
      memoised(compile('s => s.cart.items')),
      compile('s => s.user.name'),
      compile('(_, id) => id'),
    );
    expect(selectorPathsOf(selector, state)).toEqual(['cart.items', 'user.name']);
    expect(selectorPathsOf(memoised(selector, compile('s => pick(s)')), state)).toBeNull();
  });

  test('broken text is not understood, and does not throw', () => {
    for (const source of ['', '(', '({a', 's =>', '({a: {b) => b', 's => s['])
      expect(memberChainsOf(source)).toBeUndefined();
  });
});
