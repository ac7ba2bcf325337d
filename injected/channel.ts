import type { ChannelEvents, Command, PageMessage } from '../src/protocol/messages.ts';
import { dispatch, fromJson, listen, toJson } from './natives.ts';

const EVENTS: ChannelEvents = {
  offer: 'provider-lens:offer',
  command: 'provider-lens:command',
  message: 'provider-lens:message',
};

function textOf(message: PageMessage): string {
  if (message.type !== 'batch') return toJson(message);
  // The codes need no escapes, so JSON need not read them.
  const { codes, ...rest } = message;
  return `{"codes":"${codes}",${toJson(rest).slice(1)}`;
}

/** The hook's end of a line that the page cannot hear: events on a node that is in no tree. */
export class Channel {
  // Not an element: making one would turn off Chrome's viewer for an XML document.
  private readonly node = document.createTextNode('');

  /** Says whether a bridge took it, which may answer with a command before this returns. */
  offer(receive: (command: Command) => void): boolean {
    listen(this.node, EVENTS.command, (event) => {
      receive(fromJson((event as CustomEvent<string>).detail) as Command);
    });
    return !dispatch(document, new MouseEvent(EVENTS.offer, { relatedTarget: this.node, cancelable: true }));
  }

  send(message: PageMessage): void {
    dispatch(this.node, new CustomEvent(EVENTS.message, { detail: textOf(message) }));
  }
}
