// The entry point. It runs in the page's own world, in every frame, before the page's first script.
import type { Command } from '../src/protocol/messages.ts';
import { adapters as entries } from './adapters.ts';
import { Channel } from './channel.ts';
import { GuardedAdapter } from './guarded-adapter.ts';
import { Inspection } from './inspection.ts';

const channel = new Channel();
const adapters = entries.map((entry) => new GuardedAdapter(entry, (label) => channel.found(label)));
let inspection: Inspection | undefined;

function obey(command: Command): void {
  if (command.type !== 'watch') {
    inspection?.answer(command);
  } else if (command.level === 'idle') {
    const ended = inspection;
    inspection = undefined;
    ended?.end();
  } else if (inspection) {
    inspection.update(command);
  } else {
    inspection = new Inspection(channel, adapters, command);
  }
}

channel.open((command) => {
  try {
    obey(command);
  } catch {
    // It would reach the page's error handlers. The panel sees that its request got no answer.
  }
});
