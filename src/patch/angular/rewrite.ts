// Angular's parser is large, so this file is loaded only for an Angular app.
import type { AngularRewrite } from '../../findings/rewrite.ts';
import type { Draft } from '../draft.ts';
import { makeComputed } from './computed.ts';
import { makeOnPush } from './on-push.ts';
import { trackById } from './track.ts';
import { endWithComponent } from './until-destroyed.ts';
import { coalesceEvents, runOutsideAngular } from './zone.ts';

export const ANGULAR: { [Each in AngularRewrite as Each['kind']]: (draft: Draft, rewrite: Each) => void } = {
  'on-push': makeOnPush,
  computed: makeComputed,
  track: trackById,
  'run-outside': runOutsideAngular,
  'until-destroyed': endWithComponent,
  'coalesce-events': coalesceEvents,
};
