import type { ChannelEvents, Command, PageMessage } from '../src/protocol/messages.ts';
import { dispatch, fromJson, listen, NativeCustomEvent, toJson } from './natives.ts';

const EVENTS: ChannelEvents = {
  offer: 'provider-lens:offer',
  command: 'provider-lens:command',
  message: 'provider-lens:message',
  found: 'provider-lens:found',
};

/** The hook's end of a line that the page cannot hear: events on an element that is in no tree. */
export class Channel {
  private readonly element = document.createElementNS('http://www.w3.org/1999/xhtml', 'span');

  /** The other end may answer with a command before this returns. */
  open(receive: (command: Command) => void): void {
    listen(this.element, EVENTS.command, (event) => {
      receive(fromJson((event as CustomEvent<string>).detail) as Command);
    });
    dispatch(document, new MouseEvent(EVENTS.offer, { relatedTarget: this.element }));
  }

  send(message: PageMessage): void {
    dispatch(this.element, new NativeCustomEvent(EVENTS.message, { detail: toJson(message) }));
  }

  found(label: string): void {
    dispatch(this.element, new NativeCustomEvent(EVENTS.found, { detail: label }));
  }
}
