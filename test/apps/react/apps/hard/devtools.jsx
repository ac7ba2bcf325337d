// This does nothing where a hook of React DevTools is already there.
import '../../kit/install-devtools.js';
import { activate, createBridge } from 'react-devtools-inline/backend';
import { log } from '../../kit/record.js';
import { mountValuePage } from '../../kit/value-page.jsx';

const hook = window.__REACT_DEVTOOLS_GLOBAL_HOOK__;
const listeners = [];
const wall = {
  listen: (listener) => (listeners.push(listener), () => {}),
  send(event) {
    const answer = { event: 'savedPreferences', payload: { componentFilters: [] } };
    if (event === 'getSavedPreferences')
      queueMicrotask(() => listeners.forEach((listener) => listener(answer)));
    if (event === 'operations') window.hasOperations = true;
  },
};
activate(window, { bridge: createBridge(window, wall) });

/** React DevTools calls the component to find its hooks. */
window.inspectReader = () => {
  const [renderer] = hook.rendererInterfaces.values();
  const host = renderer.getElementIDForHostInstance(document.getElementById('shown'));
  const [{ id }] = renderer.getOwnersList(host).slice(-2, -1);
  const { hooks } = renderer.inspectElement(1, id, null, true).value;
  log(
    'inspected',
    renderer.getDisplayNameForElementID(id),
    hooks.data.map(({ name, subHooks }) => `${name}(${subHooks.length})`),
  );
};

mountValuePage(
  (tick) => ({ tick, other: 0 }),
  (value) => `read ${value.tick}`,
);
