// A form library renders every field for a change of one, and its context cannot be split by the app.
import { isWasted } from '../model/activity.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn, nearestOwn } from '../model/origins.ts';
import { firstConsumerOf } from '../model/patterns.ts';
import type { Cause, Provider, ProviderCause, RenderPattern } from '../model/records.ts';
import { pathSteps } from '../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../wording.ts';
import type { Proposal } from './advice.ts';
import { isPassedDown } from './memo.ts';
import {
  blameProviders,
  changedPathsIn,
  consumersIn,
  costliestOf,
  namesIn,
  rendersIn,
} from './render-cost.ts';
import { fieldNameOf } from './store-advice.ts';

/** One of the app's components that got new data of its own goes on rendering, with all beneath it. */
function takesNewData({ verdict, definition, causes }: RenderPattern): boolean {
  const isChildren = (cause: Cause): boolean =>
    cause.kind === 'parent' ||
    (cause.kind === 'props' &&
      cause.names.every((name) => name === 'children' || cause.recreated?.includes(name)));
  return !isWasted(verdict) && mayBeAppsOwn(definition) && !causes.every(isChildren);
}

function watchInOwner(model: Model): Proposal[] {
  const isOfOwner = (cause: ProviderCause, pattern: RenderPattern): boolean =>
    cause.provider.facts.store?.library === 'React Hook Form' &&
    firstConsumerOf(pattern).subscriptions.some(
      ({ provider, facts }) => provider === cause.provider && facts.via === 'formState',
    );
  return blameProviders(model.patterns.values(), isOfOwner).flatMap(
    ({ provider, providers, patterns, isOfToken }): Proposal | [] => {
      const worst = costliestOf(
        firstConsumerOf(patterns[0]).subscriptions.filter(
          (it) => it.provider && providers.includes(it.provider),
        ),
      );
      const paths = worst?.facts.paths;
      if (!paths) return [];
      const moves = patterns.filter(({ causes }) => causes.every(isOfToken));
      const keeps = new Set([...model.patterns.values()].filter(takesNewData));
      const { definition } = patterns[0];
      const { name } = definition.facts;
      const isWatch = worst.facts.via === 'watch';
      const fields = paths.map(fieldNameOf).filter(Boolean);
      const named =
        fields.length === 0 ? '' : `, name: ${JSON.stringify(fields.length === 1 ? fields[0] : fields)}`;
      return {
        fix: { kind: 'watch-lower', target: definition, removes: new Map(), moves, keeps, risk: null },
        word: (saving) => ({
          subject: provider.facts.token,
          providers,
          consumers: consumersIn(
            [...saving.patterns].filter((it) => isWasted(it.verdict) && mayBeAppsOwn(it.definition)),
          ),
          message: `${isWatch ? 'watch()' : 'formState'} subscribes ${name}, which calls useForm, to ${listOf(paths.map(pathLabel))}. So the whole form rendered ${plural(rendersIn(moves), 'time')}, with ${plural(saving.renders, 'render')} beneath it that did not need the change.`,
          steps: [
            `Move each part of ${name} that uses ${isWatch ? 'watch()' : 'formState'} into a small component, and call ${isWatch ? 'useWatch' : 'useFormState'} there.`,
          ],
          snippet: isWatch
            ? `function Preview({ control }) {\n  const value = useWatch({ control${named} });\n  // …\n}`
            : `function Status({ control }) {\n  const { ${[...new Set(paths.map((path) => pathSteps(path)[0]))].join(', ')} } = useFormState({ control });\n  // …\n}`,
          source: provider.facts.source ?? definition.facts.source,
        }),
      };
    },
  );
}

const isFormik = ({ facts }: Provider): boolean => facts.store?.library === 'Formik';

/** It takes only its own field from a Formik form. */
function isFormikField(pattern: RenderPattern): boolean {
  return firstConsumerOf(pattern).subscriptions.some(
    ({ provider, facts }) =>
      provider && isFormik(provider) && facts.paths?.some((path) => path.startsWith('touched.')),
  );
}

/** `<FastField>` compares only its own field, so it would freeze one that shows anything else. */
function fastFields(model: Model): Proposal[] {
  const isUnread = (cause: ProviderCause): boolean =>
    isFormik(cause.provider) && cause.kind === 'provider' && cause.read === false;
  const showsMore = new Set(
    [...model.patterns.values()]
      .filter(
        ({ verdict, causes }) =>
          !isWasted(verdict) && !causes.some((it) => it.kind === 'provider' && it.read !== false),
      )
      .map(({ definition }) => definition),
  );
  const candidates = [...model.patterns.values()].filter(
    (it) => it.verdict === 'unread' && !showsMore.has(it.definition) && isFormikField(it),
  );
  return blameProviders(candidates, isUnread).map(
    ({ provider, providers, patterns, isOfToken }): Proposal => {
      // `<FastField>` still renders its `Consumer`, and also itself where its parent renders.
      const moves = patterns.filter(({ causes }) => causes.every((it) => isOfToken(it) || isPassedDown(it)));
      const adds = rendersIn(moves.filter(({ causes }) => causes.some(isPassedDown)));
      const { definition } = nearestOwn(firstConsumerOf(patterns[0]));
      return {
        fix: { kind: 'fast-field', target: definition, removes: new Map(), moves, adds, risk: null },
        word: (saving) => ({
          subject: provider.facts.token,
          providers,
          consumers: consumersIn(patterns),
          message: `${provider.facts.token} changed at ${listOf(changedPathsIn(patterns).map(pathLabel))}, and ${namesIn(patterns)} rendered for other fields than its own, with ${plural(saving.renders, 'avoidable render')} beneath.`,
          steps: [
            `In ${definition.facts.name}, use <FastField> in place of <Field> or useField. It renders only for its own value, error and touched, so keep <Field> where a field's props change.`,
          ],
          snippet: '<FastField name="email" as={Input} />',
          source: definition.facts.source,
        }),
      };
    },
  );
}

export function formProposals(model: Model): Proposal[] {
  return [...watchInOwner(model), ...fastFields(model)];
}
