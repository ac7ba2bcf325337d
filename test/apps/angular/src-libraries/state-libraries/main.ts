import { start } from '../../src/support/start';
import { query } from '../../src/support/truth';
import * as componentStore from './component-store';
import * as ngrxStore from './ngrx-store';
import * as ngxs from './ngxs';
import * as signalStore from './signal-store';
import * as tanstackQuery from './tanstack-query';
import * as unknownVersions from './unknown-versions';

const PAGES = { componentStore, ngrxStore, ngxs, signalStore, tanstackQuery, unknownVersions };
const { Page, providers } = PAGES[query.get('library') ?? 'ngrxStore'];

void start(Page, providers());
