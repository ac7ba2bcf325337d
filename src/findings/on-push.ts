// What OnPush would freeze, and what to do about it first.
import { mayBeAppsOwn } from '../model/origins.ts';
import type { Definition, RenderPattern } from '../model/records.ts';
import type { Saving } from '../model/savings.ts';
import type { PlainState } from '../protocol/events.ts';
import { overlaps } from '../protocol/paths.ts';
import { listOf } from '../wording.ts';
import type { Beneath } from './on-push-reach.ts';
import { consumersIn, namesIn } from './render-cost.ts';
import type { PlainField, Rewrite } from './rewrite.ts';

const MOST_RISKS = 3;

/** A check that OnPush would skip changed the screen, or may have, and no field could be named for it. */
function riskInRecording(own: RenderPattern[], saving: Saving): string | null {
  const skipped = [...own, ...[...saving.patterns].flatMap(({ followers }) => followers)].filter(
    ({ causes }) => causes.some(({ kind }) => kind === 'parent'),
  );
  const [changed, unsure] = ['needed', 'unknown'].map((it) =>
    skipped.filter(({ verdict }) => verdict === it),
  );
  if (changed!.length > 0)
    return `${namesIn(changed!)} showed something new with no event, input or signal behind it, from a value that could not be named. OnPush would freeze that.`;
  if (unsure!.length === 0) return null;
  return `${namesIn(unsure!)} may have shown something new with no event, input or signal behind it: the data could not be compared. OnPush could freeze that.`;
}

/** `beneath` is the component itself, and all that its checks can reach. */
export function riskOfOnPush(own: RenderPattern[], saving: Saving, beneath: Beneath): string | null {
  const risks = [riskInRecording(own, saving) ?? [], beneath.risks].flat();
  if (risks.length === 0) return null;
  return [...risks, ...beneath.outside.map((it) => `${it}.`)].slice(0, MOST_RISKS).join(' ');
}

function stepFor({ name, kind, inPlace, writtenIn }: PlainState, where: string): string {
  const written = writtenIn ? ` ${writtenIn === 'await' ? 'after' : 'in'} ${writtenIn}` : '';
  if (kind === 'pipe')
    return `have the impure pipe ${name}${where} read signals, or call markForCheck() when its result changes`;
  if (kind === 'input')
    return `pass a new object to the input ${name}${where} instead of changing it in place`;
  if (kind === 'service')
    return `read ${name}${where} through a signal, as it changes without Angular being told`;
  return inPlace
    ? `make the field ${name}${where} a signal and set it to a copy, as it is changed in place${written}`
    : `make the field ${name}${where} a signal, as it is written${written || ' from outside the listeners of its template'}`;
}

/** The plain fields of services that these checks' templates read, and whether the recording saw each change. */
function serviceFieldsOf(patterns: RenderPattern[]): Map<string, boolean> {
  const fields = new Map<string, boolean>();
  for (const { facts, provider } of consumersIn(patterns).flatMap(({ subscriptions }) => subscriptions)) {
    if (facts.via !== 'field' || !provider) continue;
    for (const path of facts.paths ?? []) {
      const name = `${provider.facts.token}.${path}`;
      if (!fields.get(name))
        fields.set(
          name,
          [...provider.changedPaths.keys()].some((it) => overlaps(it, path)),
        );
    }
  }
  return fields;
}

/** The whole fix. Components beneath that are not OnPush are skipped with it, so what they read counts too. */
export function onPushFix(definition: Definition, saving: Saving, beneath: Beneath): string {
  const { name } = definition.facts;
  const patterns = [...saving.patterns].filter((it) => mayBeAppsOwn(it.definition));
  const steps = new Set<string>();
  const { outside } = beneath;
  if (outside.length > 0)
    steps.add(
      `keep ${outside.length > 1 ? 'each of those values' : 'that value'} in a signal, set it whenever its source changes, and let the template read only signals there`,
    );
  const named: string[] = [];
  for (const each of beneath.definitions) {
    for (const state of each.facts.plainState ?? []) {
      const holder = state.of ?? each.facts.name;
      const isOwn = holder === name;
      // What is passed down and changed in place is named where it is kept.
      if (state.kind === 'input' && !isOwn) continue;
      named.push(state.name);
      steps.add(stepFor(state, isOwn ? '' : ` ${state.kind === 'service' ? 'in' : 'of'} ${holder}`));
    }
  }
  const steady: string[] = [];
  for (const [field, hasChanged] of serviceFieldsOf(patterns)) {
    if (named.some((other) => overlaps(other, field))) continue;
    if (hasChanged) steps.add(stepFor({ name: field, kind: 'service' }, ''));
    else steady.push(field);
  }
  const fix =
    outside.map((it) => `${it}. `).join('') +
    (steps.size === 0
      ? `Make ${name} OnPush.`
      : `First ${[...steps].join('; ')}. Then make ${name} OnPush, which alone would freeze ${steps.size === 1 ? 'that' : 'those'}.`);
  if (steady.length === 0) return fix;
  return `${fix} ${listOf(steady, Infinity)} did not change in this recording; make a signal of any that can.`;
}

/** Undefined where the fix takes more than fields that become signals. */
export function onPushRewrites(
  definition: Definition,
  saving: Saving,
  beneath: Beneath,
): Rewrite[] | undefined {
  const states = beneath.definitions.flatMap(({ facts }) =>
    (facts.plainState ?? []).map((state) => ({ state, reader: facts })),
  );
  const isByHand = ({ state: { kind, of }, reader }: (typeof states)[number]): boolean =>
    kind === 'pipe' ||
    (of !== undefined && of !== reader.name) ||
    (kind === 'input' && reader === definition.facts);
  if (beneath.outside.length > 0 || states.some(isByHand)) return undefined;
  const fields = states.flatMap(({ state: { kind, name }, reader }): PlainField | [] =>
    kind === 'input' ? [] : { reader, path: name, isOfService: kind === 'service' },
  );
  for (const pattern of saving.patterns)
    for (const path of mayBeAppsOwn(pattern.definition) ? serviceFieldsOf([pattern]).keys() : [])
      fields.push({ reader: pattern.definition.facts, path, isOfService: true });
  return [{ kind: 'on-push', component: definition.facts, fields }];
}
