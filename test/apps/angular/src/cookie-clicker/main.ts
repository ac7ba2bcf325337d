import { start } from '../support/start';
import { query } from '../support/truth';
import { App } from './default';
import { OnPushApp } from './on-push';
import { FarLeafApp, StrayCookieApp, TwoThemesApp } from './twins';

const variants = {
  default: App,
  'on-push': OnPushApp,
  missing: StrayCookieApp,
  duplicate: TwoThemesApp,
  'over-scoped': FarLeafApp,
};

void start(variants[query.get('variant') ?? 'default']);
