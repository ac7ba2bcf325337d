import { query } from '../../kit/record.js';
import { mountValuePage } from '../../kit/value-page.jsx';

const frame = document.body.appendChild(
  Object.assign(document.createElement('iframe'), { src: query.get('frame') }),
);
const key = Symbol('key');

frame.addEventListener('load', () =>
  mountValuePage(
    (tick) => {
      const value = {
        tick,
        node: document.body,
        window,
        frame: frame.contentWindow,
        storage: localStorage,
        big: 10n ** 20n + BigInt(tick),
        symbol: Symbol('odd'),
        [key]: tick,
        map: new Map([['a', { tick }]]),
        set: new Set([tick]),
        bytes: new Uint8Array([1, tick]),
        bare: Object.assign(Object.create(null), { tick }),
        date: new Date(NaN),
      };
      value.self = value;
      return value;
    },
    (value) =>
      [
        value.self.self.tick,
        value.node.localName,
        value.window.name,
        value.frame.closed,
        value.storage.length,
        value.bare.tick,
        value.bytes[1],
      ].join(),
  ),
);
