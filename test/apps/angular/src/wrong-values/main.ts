// Apps that show a wrong value, and their correct twins. `?case=` picks one.
import type { Type } from '@angular/core';
import { start } from '../support/start';
import { query } from '../support/truth';
import { logErrors, Portal } from './circle';
import { Counter } from './copying-effect';
import { Player } from './in-place';
import { Office, officeProviders } from './lazy-route';
import { Ticker } from './replay';
import { Catalogue, currency } from './two-tokens';
import { Checkout } from './writers';

const CASES: Record<string, [Type<unknown>, unknown[]?]> = {
  writers: [Checkout],
  'in-place': [Player],
  circle: [Portal, [logErrors]],
  'lazy-route': [Office, officeProviders],
  replay: [Ticker],
  'copying-effect': [Counter],
  'two-tokens': [Catalogue, [currency, logErrors]],
};

void start(...CASES[query.get('case')!]);
