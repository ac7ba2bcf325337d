// A form library renders every field for a change of one, and its context cannot be split by the app.
import { isWasted } from '../model/activity.ts';
import type { Model } from '../model/model.ts';
import { mayBeAppsOwn, nearestOwn } from '../model/origins.ts';
import { firstConsumerOf } from '../model/patterns.ts';
import type { Cause, Provider, ProviderCause, RenderPattern } from '../model/records.ts';
import { savingOf, withReplaced } from '../model/savings.ts';
import { pathSteps } from '../protocol/paths.ts';
import { listOf, pathLabel, plural } from '../wording.ts';
import type { Advice } from './advice.ts';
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

const WARN_FROM_RENDERS = 20;

/** One of the app's components that got new data of its own goes on rendering, with all beneath it. */
function takesNewData({ verdict, definition, causes }: RenderPattern): boolean {
  const isChildren = (cause: Cause): boolean =>
    cause.kind === 'parent' ||
    (cause.kind === 'props' &&
      cause.names.every((name) => name === 'children' || cause.recreated?.includes(name)));
  return !isWasted(verdict) && mayBeAppsOwn(definition) && !causes.every(isChildren);
}

function watchInOwner(model: Model): Advice[] {
  const isOfOwner = (cause: ProviderCause, pattern: RenderPattern): boolean =>
    cause.provider.facts.store?.library === 'React Hook Form' &&
    firstConsumerOf(pattern).subscriptions.some(
      ({ provider, facts }) => provider === cause.provider && facts.via === 'formState',
    );
  return blameProviders(model.patterns.values(), isOfOwner).flatMap(
    ({ provider, providers, patterns, isOfToken }): Advice | [] => {
      const saving = savingOf(
        patterns,
        (_, cause) => isOfToken(cause),
        (it) => !patterns.some((each) => each === it) && takesNewData(it),
      );
      const spared = withReplaced(saving, saving.direct);
      const worst = costliestOf(
        firstConsumerOf(patterns[0]).subscriptions.filter(
          (each) => each.provider && providers.includes(each.provider),
        ),
      );
      if (!worst?.facts.paths) return [];
      const { definition } = patterns[0];
      const { name } = definition.facts;
      const isWatch = worst.facts.via === 'watch';
      const fields = worst.facts.paths.map(fieldNameOf).filter(Boolean);
      const named =
        fields.length === 0 ? '' : `, name: ${JSON.stringify(fields.length === 1 ? fields[0] : fields)}`;
      return {
        subject: provider.facts.token,
        providers,
        consumers: consumersIn(
          [...spared.patterns].filter((it) => isWasted(it.verdict) && mayBeAppsOwn(it.definition)),
        ),
        message: `${isWatch ? 'watch()' : 'formState'} subscribes ${name}, which calls useForm, to ${listOf(worst.facts.paths.map(pathLabel))}. So the whole form rendered ${plural(rendersIn(saving.direct), 'time')}, with ${plural(spared.renders, 'render')} beneath it that did not need the change.`,
        fix: `Move each part of ${name} that uses ${isWatch ? 'watch()' : 'formState'} into a small component, and call ${isWatch ? 'useWatch' : 'useFormState'} there.`,
        snippet: isWatch
          ? `function Preview({ control }) {\n  const value = useWatch({ control${named} });\n  // …\n}`
          : `function Status({ control }) {\n  const { ${[...new Set(worst.facts.paths.map((path) => pathSteps(path)[0]))].join(', ')} } = useFormState({ control });\n  // …\n}`,
        source: provider.facts.source ?? definition.facts.source,
        toFix: definition,
        risk: null,
        movesRead: true,
        cost: spared,
        isMinor: spared.renders < WARN_FROM_RENDERS,
        restsOnAbsence: false,
      };
    },
  );
}

const isFormik = ({ facts }: Provider): boolean => facts.store?.library === 'Formik';

/** Its value is meant to be new whenever the form's state is, so the general advice on contexts would break the form. */
export function isFormsContext(provider: Provider): boolean {
  const { token, kind, package: packageName } = provider.facts;
  return (
    isFormik(provider) ||
    token === 'HookFormContext' ||
    (kind === 'context' && packageName === 'react-hook-form')
  );
}

/** It takes only its own field from a Formik form. */
export function isFormikField(pattern: RenderPattern): boolean {
  return firstConsumerOf(pattern).subscriptions.some(
    ({ provider, facts }) =>
      provider && isFormik(provider) && facts.paths?.some((path) => path.startsWith('touched.')),
  );
}

/** `<FastField>` compares only its own field, so it would freeze one that shows anything else. */
function fastFields(model: Model): Advice[] {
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
  return blameProviders(candidates, isUnread).map(({ provider, providers, patterns, isOfToken }): Advice => {
    const saving = savingOf(patterns, (_, cause) => isOfToken(cause) || isPassedDown(cause));
    // `<FastField>` still renders its `Consumer`, and also itself where its parent renders.
    const added = rendersIn(saving.direct.filter(({ causes }) => causes.some(isPassedDown)));
    const spared = withReplaced(saving, saving.direct, added);
    const { definition } = nearestOwn(firstConsumerOf(patterns[0]));
    return {
      subject: provider.facts.token,
      providers,
      consumers: consumersIn(patterns),
      message: `${provider.facts.token} changed at ${listOf(changedPathsIn(patterns).map(pathLabel))}, and ${namesIn(patterns)} rendered for other fields than its own, with ${plural(spared.renders, 'avoidable render')} beneath.`,
      fix: `In ${definition.facts.name}, use <FastField> in place of <Field> or useField. It renders only for its own value, error and touched, so keep <Field> where a field's props change.`,
      snippet: '<FastField name="email" as={Input} />',
      source: definition.facts.source,
      toFix: definition,
      risk: null,
      cost: spared,
      isMinor: spared.renders < WARN_FROM_RENDERS,
      restsOnAbsence: false,
    };
  });
}

export function formAdvice(model: Model): Advice[] {
  return [...watchInOwner(model), ...fastFields(model)];
}
