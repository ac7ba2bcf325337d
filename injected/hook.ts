// All that it takes to watch a page. It runs in the page's own world after the boot script: at once, or whenever
// a panel opens.
import type { Command } from '../src/protocol/messages.ts';
import { angularAdapter } from './angular/adapter.ts';
import { BOOT_KEY } from './boot/key.ts';
import { boot } from './booted.ts';
import { Channel } from './channel.ts';
import { GuardedAdapter } from './guarded-adapter.ts';
import { Inspection } from './inspection.ts';
import { ReactAdapter } from './react/adapter.ts';
import { watchScripts } from './values/page-scripts.ts';

const channel = new Channel();
let adapters: GuardedAdapter[] | undefined;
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
    watchScripts();
    adapters ??= [
      new GuardedAdapter('React', boot.react.faults, new ReactAdapter(boot.react)),
      new GuardedAdapter('Angular', boot.angular.faults, angularAdapter(boot.angular)),
    ];
    inspection = new Inspection(channel, adapters, command);
  }
}

const isTaken = channel.offer((command) => {
  try {
    obey(command);
  } catch {
    // It would reach the page's error handlers. The panel sees that its request got no answer.
  }
});
// A second hook then finds nothing to do.
if (isTaken) Reflect.deleteProperty(Object.getPrototypeOf(window) as object, BOOT_KEY);
