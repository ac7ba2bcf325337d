// Faults that cost no wasted check, and their correct twins. `?case=` picks one, and `?fixed` its twin.
import { ErrorHandler, provideZoneChangeDetection, type Type } from '@angular/core';
import { start } from '../support/start';
import { log, query } from '../support/truth';
import { Keys, Watching } from './idle-passes';
import { Accounts, accountsProviders } from './interceptors';
import { Site } from './late-write';
import { Desk } from './loops';
import { Clocks, clocksProviders } from './needs-zone';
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
  'idle-passes': () => [Watching, [], true],
  keys: () => [Keys, [coalescing()], true],
  'slow-call': () => [Prices],
  'late-write': () => [Site, [logErrors], true],
  interceptors: () => [Accounts, accountsProviders],
  'needs-zone': () => [Clocks, clocksProviders, true],
};

void start(...CASES[query.get('case')!]());
