import { distinct } from '../group-by.ts';
import { pathSteps } from '../protocol/paths.ts';
import { hasProvider, isFirstRender, isIdentityOnly } from './activity.ts';
import { keyOfStart } from './count-passes.ts';
import { lookUp, ownerOf } from './entities.ts';
import type { KeyTree } from './key-tree.ts';
import type { Model } from './model.ts';
import type { Cause, Change, Commit, Consumer, RenderPattern, Renders } from './records.ts';

const MOST_PATHS = 50;
const MOST_PATTERNS = 20_000;
const FIELDS_IN_A_KEY = 8;
const NOBODY: Consumer[] = [];

type Patterns = KeyTree<RenderPattern>;

function fieldsOf(change: Change): string {
  if (isIdentityOnly(change)) return change.facts.isStateCopy ? 'copy' : 'identity';
  const { general } = change;
  return (general.fields ??= distinct(general.paths.map((path) => pathSteps(path)[0]?.replace(/\d+/, '')))
    .slice(0, FIELDS_IN_A_KEY)
    .join());
}

/** A record that is spread into props has new names without end, so past a limit those are not told apart. */
function keyOf(cause: Cause, tellsNamesApart: boolean): string {
  if (cause.kind === 'props') {
    const { names, recreated } = cause;
    if (names.length === recreated?.length) return `props ${names.join()}`;
    return `new props ${tellsNamesApart ? names.join() : names.includes('children')}`;
  }
  if (cause.kind === 'state')
    return tellsNamesApart ? `state ${(cause.names ?? cause.hooks)?.join()}` : 'state';
  if (cause.kind === 'remount') return `remount ${cause.symptom}`;
  if (cause.kind === 'listener') return `listener ${cause.event}`;
  if (cause.kind === 'in-place' || cause.kind === 'service-fields')
    return `${cause.kind} ${cause.names.join()}`;
  return cause.kind;
}

/** A provider is the cause of most renders, so no string is built for it. */
function branchFor(tree: Patterns, cause: Cause, tellsFieldsApart: boolean): Patterns {
  if (!hasProvider(cause)) return tree.at(keyOf(cause, tellsFieldsApart));
  const { provider, change } = cause;
  const ofToken = tree.at(cause.kind).at(provider.facts.tokenId).at(provider.scope.facts.name);
  if (cause.kind === 'selector') return ofToken.at(Number(cause.sameData === true));
  return ofToken.at(String(cause.read)).at(change && tellsFieldsApart ? fieldsOf(change) : '');
}

function keyOfIdle(idleIn: RenderPattern['idleIn']): string {
  return typeof idleIn === 'object' ? `${keyOfStart(idleIn.start)} ${idleIn.listener?.id}` : (idleIn ?? '');
}

/** The components whose render in this commit brought a cause about. */
function makersOf(consumer: Consumer, cause: Cause, commit: Commit): Consumer[] {
  const ifRendered = (maker: Consumer | null | undefined): Consumer[] =>
    maker?.lastRender?.commit === commit && !isFirstRender(maker.lastRender.verdict) ? [maker] : NOBODY;
  if (cause.kind === 'provider' && cause.provider.facts.kind === 'context')
    return ifRendered(lookUp(consumer.document, 'consumer', cause.provider.scope.facts.host));
  if (cause.kind !== 'parent' && cause.kind !== 'props') return NOBODY;
  const owner = ownerOf(consumer);
  // Angular checks a component with the template that declares it. React passes an element down from its owner.
  return owner === consumer.parent || consumer.app.facts.framework === 'angular'
    ? ifRendered(owner)
    : [...ifRendered(consumer.parent), ...ifRendered(owner)];
}

/** Finds the patterns of one commit's renders, those of a render's sources first. */
class CommitPatterns {
  private readonly kinds = new Map<Renders, Patterns>();

  constructor(
    private readonly model: Model,
    private readonly commit: Commit,
    private readonly idleIn: RenderPattern['idleIn'],
  ) {}

  /** A tree can be deeper than the call stack, so this keeps a stack of its own. */
  of(consumer: Consumer): RenderPattern {
    const open = [consumer];
    for (let current = open.at(-1); current; current = open.at(-1)) {
      if (current.lastPattern) {
        open.pop();
        continue;
      }
      // Null marks it as open, so that events that name a circle of makers cannot loop.
      current.lastPattern = null;
      const makers = current.lastRender!.causes.map((cause) => makersOf(current, cause, this.commit));
      const waiting = open.length;
      for (const each of makers)
        for (const maker of each) if (maker.lastPattern === undefined) open.push(maker);
      if (open.length === waiting) current.lastPattern = this.patternFor(current, makers);
    }
    return consumer.lastPattern!;
  }

  /** Angular can check a component twice in one pass, for different causes. This is for any but its last check. */
  ofEarlier(consumer: Consumer, group: Renders): RenderPattern {
    const { lastRender, lastPattern } = consumer;
    Object.assign(consumer, { lastRender: group, lastPattern: undefined });
    const pattern = this.of(consumer);
    Object.assign(consumer, { lastRender, lastPattern });
    return pattern;
  }

  private patternFor({ definition, lastRender }: Consumer, makers: Consumer[][]): RenderPattern {
    const { verdict, causes } = lastRender!;
    let kind = this.kinds.get(lastRender!);
    if (!kind) {
      // A value that is keyed by ids has new fields without end.
      const tellsFieldsApart = this.model.patterns.size < MOST_PATTERNS;
      kind = this.model.patternsBy.at(verdict).at(causes.length).at(keyOfIdle(this.idleIn));
      for (const cause of causes) kind = branchFor(kind, cause, tellsFieldsApart);
      this.kinds.set(lastRender!, kind);
    }
    let slot = kind.at(definition.id);
    makers.forEach((each, index) => {
      for (const { lastPattern } of each) slot = slot.at(index).at(lastPattern?.id ?? 0);
    });
    if (slot.value) return slot.value;
    const sources = makers.map((each) => each.flatMap(({ lastPattern }) => lastPattern ?? []));
    const pattern: RenderPattern = {
      id: ++this.model.lastPatternId,
      definition,
      verdict,
      causes,
      sources,
      followers: [],
      consumers: new Map(),
      providers: undefined,
      renders: 0,
      rendersInLoad: 0,
      ms: undefined,
      estimated: false,
      changedPaths: undefined,
      lastProvider: undefined,
      lastPath: undefined,
      idleIn: this.idleIn,
      example: undefined,
    };
    for (const source of new Set(sources.flat())) source.followers.push(pattern);
    this.model.patterns.set(`${pattern.id}`, pattern);
    return (slot.value = pattern);
  }
}

function noteProviders(pattern: RenderPattern, { causes }: Renders): void {
  for (const cause of causes) {
    if (!hasProvider(cause)) continue;
    if (pattern.lastProvider !== cause.provider)
      (pattern.providers ??= new Set()).add((pattern.lastProvider = cause.provider));
    const paths = (pattern.changedPaths ??= new Set());
    for (const { path } of cause.change?.facts.paths ?? [])
      if (path !== pattern.lastPath && paths.size < MOST_PATHS) paths.add((pattern.lastPath = path));
  }
}

/** Takes a commit whose consumers already have it as their last render, and no last pattern. */
export function addToPatterns(model: Model, commit: Commit, idleIn: RenderPattern['idleIn']): void {
  const patterns = new CommitPatterns(model, commit, idleIn);
  for (const group of commit.groups) {
    if (group.verdict === 'mount') continue;
    let last: Consumer | undefined;
    group.consumers.forEach((consumer, index) => {
      // The rows of a list come in a run, and share their pattern.
      const isLikeLast =
        last?.definition === consumer.definition &&
        last.parent === consumer.parent &&
        last.facts.owner === consumer.facts.owner;
      const isEarlier = consumer.lastRender !== group;
      const pattern = isEarlier
        ? patterns.ofEarlier(consumer, group)
        : isLikeLast
          ? (consumer.lastPattern ??= last!.lastPattern!)
          : patterns.of(consumer);
      if (pattern !== last?.lastPattern) noteProviders(pattern, group);
      last = isEarlier ? undefined : consumer;
      pattern.renders++;
      if (model.isLoading) pattern.rendersInLoad++;
      pattern.consumers.set(consumer, (pattern.consumers.get(consumer) ?? 0) + 1);
      const ms = group.durations?.[index];
      if (ms !== undefined) pattern.ms = (pattern.ms ?? 0) + ms;
      pattern.estimated ||= group.estimated;
    });
  }
}

export function firstConsumerOf({ consumers }: RenderPattern): Consumer {
  return consumers.keys().next().value!;
}

export function frameworkOf(pattern: RenderPattern): string {
  return firstConsumerOf(pattern).app.facts.framework;
}
