import { eagleEye, readChannel } from '../../stores/libraries/eagle-eye.ts';
import { fieldOf } from '../../values/fields.ts';
import { nodeOf } from '../state/signal-nodes.ts';
import { tieTo } from '../ties.ts';
import type { Selection } from './selection.ts';
import type { ServiceAdapter } from './stores.ts';

export const adoptEagleEyeContext: ServiceAdapter = (tracker, provider, service) => {
  const context = eagleEye.find!(service);
  if (!context) return false;
  const store = eagleEye.open(context);
  if (store) tracker.stores.open(provider, eagleEye.name, context, store);
  else
    tracker.stream.gap(
      'unsupported',
      `This version of ${eagleEye.name} is not known, so ${provider.facts.token} shows as a plain service.`,
    );
  return store !== undefined;
};

/** A stream service keeps one signal for each label of its selector map. To read one is to select its path. */
export const adoptEagleEyeStream: ServiceAdapter = (tracker, provider, service) => {
  const channel = readChannel(fieldOf(service, '_stream', '_channel'));
  const context = channel && tracker.stores.byHandle(channel.context);
  if (!channel || !context) return false;
  const { labels } = channel;
  const signals = fieldOf(service, '_stream', '_data');
  tracker.stream.expose(provider.facts.id, () => signals);
  tracker.amend(provider, { derivesFrom: [context.provider.facts.id] });
  if (provider.consumer)
    tieTo(tracker, provider.consumer, context.provider, 'stream', Object.values(labels)).facts.selector = {
      labels,
    };

  for (const [label, path] of Object.entries(labels)) {
    const node = nodeOf(fieldOf(signals, label));
    const selection: Selection = {
      provider: context.provider,
      via: 'stream',
      describe: () => ({ paths: [path], selector: { labels: { [label]: path } } }),
      lastChange: () => context.store.lastChange?.id,
    };
    if (node) tracker.signals.addSelection(node, selection);
  }
  return true;
};
