import { pathSteps } from '../protocol/paths.ts';
import { hasProvider, isIdentityOnly } from './activity.ts';
import { lookUp, ownerOf } from './entities.ts';
import type { Model } from './model.ts';
import type { Cause, Commit, Consumer, RenderPattern, Renders } from './records.ts';

const MOST_PATHS = 50;
const FIELDS_IN_A_KEY = 8;

function keyOf(cause: Cause): string {
  if (cause.kind === 'props')
    return `props ${cause.names.length === cause.recreated?.length && cause.names.join()}`;
  if (cause.kind === 'other') return `other ${cause.label}`;
  if (!hasProvider(cause)) return cause.kind;
  const { provider, change } = cause;
  const token = `${provider.facts.tokenId} ${provider.scope.facts.name}`;
  if (cause.kind === 'selector') return `selector ${token} ${cause.sameData === true}`;
  const fields = new Set(change?.facts.paths.map(({ path }) => pathSteps(path)[0]?.replace(/\d+/, '')));
  const what = change && isIdentityOnly(change) ? 'identity' : [...fields].slice(0, FIELDS_IN_A_KEY).join();
  return `provider ${token} ${cause.read} ${what}`;
}

/** The components whose render, if there was one in this commit, brought a cause about. */
function makersOf(consumer: Consumer, cause: Cause): (Consumer | null | undefined)[] {
  if (cause.kind === 'provider' && cause.provider.facts.kind === 'context')
    return [lookUp(consumer.document, 'consumer', cause.provider.scope.facts.host)];
  if (cause.kind !== 'parent' && cause.kind !== 'props') return [];
  const owner = ownerOf(consumer);
  // Angular checks a component with the template that declares it. React passes an element down from its owner.
  return owner === consumer.parent || consumer.app.facts.framework === 'angular'
    ? [owner]
    : [consumer.parent, owner];
}

/** Finds the patterns of one commit's renders, those of a render's sources first. */
class CommitPatterns {
  private readonly keys = new Map<Renders, string>();

  constructor(
    private readonly model: Model,
    private readonly commit: Commit,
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
      const makers = current.lastRender!.causes.map((cause) => this.rendered(makersOf(current, cause)));
      const waiting = makers.flat().filter(({ lastPattern }) => lastPattern === undefined);
      if (waiting.length > 0) open.push(...waiting);
      else current.lastPattern = this.patternFor(current, makers);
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

  private rendered(makers: (Consumer | null | undefined)[]): Consumer[] {
    return makers.filter(
      (maker): maker is Consumer =>
        maker?.lastRender?.commit === this.commit && maker.lastRender.verdict !== 'mount',
    );
  }

  private patternFor({ definition, lastRender }: Consumer, makers: Consumer[][]): RenderPattern {
    const { verdict, causes } = lastRender!;
    if (!this.keys.has(lastRender!)) this.keys.set(lastRender!, `${verdict} ${causes.map(keyOf).join()}`);
    let key = `${definition.id} ${this.keys.get(lastRender!)}`;
    for (const each of makers) {
      key += ';';
      for (const { lastPattern } of each) key += ` ${lastPattern?.id}`;
    }
    const known = this.model.patterns.get(key);
    if (known) return known;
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
      ms: undefined,
      changedPaths: undefined,
    };
    for (const source of new Set(sources.flat())) source.followers.push(pattern);
    this.model.patterns.set(key, pattern);
    return pattern;
  }
}

function noteProviders(pattern: RenderPattern, { causes }: Renders): void {
  for (const cause of causes) {
    if (!hasProvider(cause)) continue;
    (pattern.providers ??= new Set()).add(cause.provider);
    const paths = (pattern.changedPaths ??= new Set());
    for (const { path } of cause.change?.facts.paths ?? []) if (paths.size < MOST_PATHS) paths.add(path);
  }
}

/** Takes a commit whose consumers already have it as their last render, and no last pattern. */
export function addToPatterns(model: Model, commit: Commit): void {
  const patterns = new CommitPatterns(model, commit);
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
      pattern.consumers.set(consumer, (pattern.consumers.get(consumer) ?? 0) + 1);
      const ms = group.durations?.[index];
      if (ms !== undefined) pattern.ms = (pattern.ms ?? 0) + ms;
    });
  }
}

export function firstConsumerOf({ consumers }: RenderPattern): Consumer {
  return consumers.keys().next().value!;
}

export function frameworkOf(pattern: RenderPattern): string {
  return firstConsumerOf(pattern).app.facts.framework;
}
