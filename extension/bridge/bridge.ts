// Runs in every frame, in the extension's own world, just before the hook. Until a panel watches, it only listens.
import type { ChannelEvents } from '../../src/protocol/messages.ts';
import { FrameRelay } from './frame-relay.ts';

const EVENTS: ChannelEvents = {
  offer: 'provider-lens:offer',
  command: 'provider-lens:command',
  message: 'provider-lens:message',
  found: 'provider-lens:found',
};

function takeChannel(offer: Event): void {
  const channel = (offer as MouseEvent).relatedTarget;
  if (!channel) return;
  const relay = new FrameRelay((command) => {
    channel.dispatchEvent(new CustomEvent(EVENTS.command, { detail: JSON.stringify(command) }));
  });
  const detailOf = (event: Event): string => String((event as CustomEvent<unknown>).detail);
  channel.addEventListener(EVENTS.message, (event) => relay.forward(detailOf(event)));
  channel.addEventListener(EVENTS.found, (event) => relay.found(detailOf(event)));
  relay.start();
}

// The hook's offer is the first, as it comes before any script of the page.
document.addEventListener(EVENTS.offer, takeChannel, { once: true });
