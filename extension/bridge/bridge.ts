// Runs in the extension's own world, only while a panel is open: before the hook in a new document, and again in
// each frame of a tab whenever its panel calls.
import type { ChannelEvents } from '../../src/protocol/messages.ts';
import { callBackground } from '../call-background.ts';
import { FrameRelay } from './frame-relay.ts';

const EVENTS: ChannelEvents = {
  offer: 'provider-lens:offer',
  command: 'provider-lens:command',
  message: 'provider-lens:message',
};

/** Returns the function that connects this frame, if a panel watches its tab. */
function install(): () => Promise<void> {
  let relay: FrameRelay | undefined;

  async function greet(): Promise<void> {
    if (!(await callBackground({ type: 'is-watched' }))) return;
    if (!relay) await callBackground({ type: 'send-hook' });
    relay?.connect();
  }

  function takeChannel(offer: Event): void {
    const channel = (offer as MouseEvent).relatedTarget;
    if (!channel || relay) return;
    offer.preventDefault();
    const taken = (relay = new FrameRelay((command) => {
      channel.dispatchEvent(new CustomEvent(EVENTS.command, { detail: JSON.stringify(command) }));
    }));
    channel.addEventListener(EVENTS.message, (event) =>
      taken.forward(String((event as CustomEvent<unknown>).detail)),
    );
    taken.start();
  }

  document.addEventListener(EVENTS.offer, takeChannel);
  addEventListener('pageshow', (event) => event.isTrusted && event.persisted && void greet(), true);
  return greet;
}

// It is kept on the document, because a frame's first real document takes over the window of its empty one.
// An element's id cannot stand in for a symbol.
const GREET = Symbol.for('provider-lens:greet');
const holder = document as { [GREET]?: () => Promise<void> };
void (holder[GREET] ??= install())();
