// React DevTools' own backend, with a front end that answers its handshake and drops the rest.
import { activate, createBridge, initialize } from 'react-devtools-inline/backend';

const listeners = [];
const { port1, port2 } = new MessageChannel();
const tell = (event, payload) => listeners.slice().forEach((listener) => listener({ event, payload }));
port2.close();

const peer = (window.peer = {
  operations: 0,
  isProfiling: false,
  wantsProfile: false,
  profile: () => (peer.wantsProfile = true),
  isWorking: () => peer.operations > 0 && peer.isProfiling === peer.wantsProfile,
});

const wall = {
  listen(listener) {
    listeners.push(listener);
    return () => listeners.splice(listeners.indexOf(listener), 1);
  },
  send(event, payload) {
    // Its default filter hides DOM elements.
    if (event === 'getSavedPreferences')
      queueMicrotask(() =>
        tell('savedPreferences', { componentFilters: [{ type: 1, value: 7, isEnabled: true }] }),
      );
    if (event === 'profilingStatus') peer.isProfiling = payload;
    if (event === 'operations' && peer.operations++ === 0 && peer.wantsProfile) {
      tell('startProfiling', { recordChangeDescriptions: true, recordTimeline: false });
    }
    port1.postMessage({ event, payload });
  },
};

initialize(window);
activate(window, { bridge: createBridge(window, wall) });
