import { log } from '../../kit/record.js';
import { mountValuePage } from '../../kit/value-page.jsx';

class Meter {
  reads = 0;
  get next() {
    log('class getter');
    return ++this.reads;
  }
}

mountValuePage(
  (tick) => {
    const list = [tick];
    Object.defineProperty(list, 1, { enumerable: true, configurable: true, get: () => log('item getter') });
    return {
      tick,
      list,
      meter: new Meter(),
      hidden: {
        get value() {
          return tick;
        },
      },
      get counts() {
        log('counting getter');
        return tick;
      },
      get throws() {
        log('throwing getter');
        throw new Error('Do not read this');
      },
      get mutates() {
        return (this.tick += 100);
      },
      toString: () => log('toString'),
      toJSON: () => log('toJSON'),
    };
  },
  (value) => `${value.tick} ${value.list[0]} ${value.meter.reads}`,
);
