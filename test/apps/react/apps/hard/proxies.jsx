import { createDraft } from 'immer';
import { autorun, getDependencyTree, getObserverTree, observable } from 'mobx';
import { proxy, subscribe } from 'valtio/vanilla';
import { log } from '../../kit/record.js';
import { mountValuePage } from '../../kit/value-page.jsx';

const traps = Object.fromEntries(
  Object.getOwnPropertyNames(Reflect).map((trap) => [
    trap,
    (...args) => (log('trap', trap), Reflect[trap](...args)),
  ]),
);
const endless = () =>
  new Proxy(
    {},
    {
      get: endless,
      ownKeys: () => ['a', 'b'],
      getOwnPropertyDescriptor: () => ({ value: endless(), enumerable: true, configurable: true }),
    },
  );

const mobx = observable({
  name: 'Ada',
  get shout() {
    log('computed');
    return this.name.toUpperCase();
  },
});
const valtio = proxy({ user: { name: 'Grace' } });
subscribe(valtio, () => log('valtio changed'), true);

mountValuePage(
  (tick) => {
    const revocable = Proxy.revocable({ secret: tick }, {});
    revocable.revoke();
    return {
      tick,
      mobx,
      valtio,
      draft: createDraft({ list: [tick] }),
      revoked: revocable.proxy,
      logged: new Proxy({ inner: { tick } }, traps),
      endless: endless(),
    };
  },
  (value) => {
    // As an observer component does, it tracks what is read while it renders.
    let text;
    const stop = autorun((reaction) => {
      text = `${value.tick} ${value.mobx.name} ${value.valtio.user.name} ${value.draft.list[0]} ${value.logged.inner.tick}`;
      queueMicrotask(() => {
        log(
          'tracked',
          getDependencyTree(stop).dependencies.length,
          'observers',
          getObserverTree(mobx, 'name').observers.length,
        );
        reaction.dispose();
      });
    });
    return `${text} ${typeof value.revoked} ${typeof value.endless}`;
  },
);
