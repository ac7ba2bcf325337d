import type { ChannelEvents, Command, PageMessage } from '../src/protocol/messages.ts';
import { dispatch, fromJson, listen, NativeCustomEvent, toJson } from './natives.ts';

const EVENTS: ChannelEvents = {
  offer: 'provider-lens:offer',
  command: 'provider-lens:command',
  message: 'provider-lens:message',
  found: 'provider-lens:found',
};

/** The hook's end of a line that the page cannot hear: events on a node that is in no tree. */
export class Channel {
  // Not an element: making one would turn off Chrome's viewer for an XML document.
  private readonly node = document.createTextNode('');

  /** The other end may answer with a command before this returns. */
  open(receive: (command: Command) => void): void {
    listen(this.node, EVENTS.command, (event) => {
      receive(fromJson((event as CustomEvent<string>).detail) as Command);
    });
    dispatch(document, new MouseEvent(EVENTS.offer, { relatedTarget: this.node }));
  }

  send(message: PageMessage): void {
    dispatch(this.node, new NativeCustomEvent(EVENTS.message, { detail: toJson(message) }));
  }

  found(label: string): void {
    dispatch(this.node, new NativeCustomEvent(EVENTS.found, { detail: label }));
  }
}
