import { flushSync } from 'react-dom';
import { mount } from '#mount';
import { query } from './record.js';

export const scale = Number(query.get('scale') ?? 1);

/** Each step is synchronous, so the caller can time it. */
export function defineWorkload(element, update) {
  let root;
  window.workload = {
    mount: () => flushSync(() => void (root = mount(element))),
    update: () => flushSync(update),
    unmount: () => root.unmount(),
  };
}
