import type { CDPSession } from 'playwright/test';

/**
 * The bytes of JavaScript data that the page keeps. How much code V8 has compiled by now, and what the browser has
 * noted of long tasks, depend on the machine's load, so both are left out.
 */
export async function keptBytes(protocol: CDPSession) {
  const chunks: string[] = [];
  const collect = ({ chunk }) => chunks.push(chunk);
  protocol.on('HeapProfiler.addHeapSnapshotChunk', collect);
  await protocol.send('HeapProfiler.takeHeapSnapshot');
  protocol.off('HeapProfiler.addHeapSnapshotChunk', collect);
  const { snapshot, nodes } = JSON.parse(chunks.join(''));
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = [fields.indexOf('type'), fields.indexOf('self_size')];
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length)
    if (!['code', 'native'].includes(types[type][nodes[at + type]])) bytes += nodes[at + size];
  return bytes;
}
