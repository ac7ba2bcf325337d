// Faults that cost no wasted check, and their correct twins. `?case=` picks one, and `?fixed` its twin.
import { ErrorHandler, provideZoneChangeDetection, type Type } from '@angular/core';
import { start } from '../support/start';
import { log, query } from '../support/truth';
import { Keys, Watching } from './idle-passes';
import { Accounts, accountsProviders } from './interceptors';
import { Site } from './late-write';
import { Desk } from './loops';
import { Clocks, clocksProviders } from './needs-zone';
import { Billing, Canvas, Masked, Words } from './reported';
import { Prices } from './slow-call';
import { Stock } from './track';

const logErrors = {
  provide: ErrorHandler,
  useValue: { handleError: (error: Error) => log(error.message.slice(0, 6)) },
};
const coalescing = query.has('fixed')
  ? provideZoneChangeDetection.bind(null, { eventCoalescing: true })
  : () => [];

const CASES: Record<string, () => [Type<unknown>, unknown[]?, boolean?]> = {
  loop: () => [Desk],
  track: () => [Stock],
  draggable: () => [Canvas, [], true],
  mask: () => [Masked, [logErrors], true],
  words: () => [Words],
  billing: () => [Billing],
  'idle-passes': () => [Watching, [], true],
  keys: () => [Keys, [coalescing()], true],
  'slow-call': () => [Prices],
  'late-write': () => [Site, [logErrors], true],
  interceptors: () => [Accounts, accountsProviders],
  'needs-zone': () => [Clocks, clocksProviders, true],
};

void start(...CASES[query.get('case')!]());
