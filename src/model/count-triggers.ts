// Follows the causes of each render of a commit up to their triggers.
import type { PassStart } from '../protocol/events.ts';
import type { Account } from './account.ts';
import { hasProvider, isFirstRender, isIdentityOnly, isWasted } from './activity.ts';
import { keyOfStart } from './count-passes.ts';
import { lookUp, ownerOf } from './entities.ts';
import type { Cause, CauseChain, Commit, Consumer, Provider, ProviderCause, Renders } from './records.ts';

class CommitChains {
  private readonly isAngular: boolean;
  /** In Angular, the task that started the pass is a trigger of each of its checks. */
  private readonly start: CauseChain | undefined;
  /** For a cause that an effect brought about: the chain of the earlier render that ran the effect. */
  private readonly ofEffects = new Map<Cause, CauseChain>();
  /** The components that must have their chains before the one that is being worked out. */
  private readonly waiting: Consumer[] = [];

  constructor(
    private readonly account: Account,
    private readonly commit: Commit,
    private readonly startedBy: PassStart | undefined,
  ) {
    this.isAngular = commit.app.facts.framework === 'angular';
    if (startedBy) {
      const { kind, name, source, setUpIn, package: library } = startedBy;
      this.start = account.startWith(keyOfStart(startedBy), {
        kind,
        name,
        source,
        setUpIn,
        package: library,
      });
    }
    for (const { causes } of commit.groups) for (const cause of causes) this.noteEffects(cause);
    for (const { consumers } of commit.groups)
      for (const consumer of consumers) consumer.lastChain = undefined;
  }

  /** A tree can be deeper than the call stack, so this keeps a stack of its own. */
  of(consumer: Consumer, group: Renders): CauseChain {
    const { waiting } = this;
    waiting.push(consumer);
    for (let current = waiting.at(-1); current; current = waiting.at(-1)) {
      const count = waiting.length;
      if (!current.lastChain) {
        // Null marks it as open, so that events that name a circle of causes cannot loop.
        current.lastChain = null;
        const chain = this.chainOf(current, current.lastRender!);
        const forChildren = this.isAngular ? this.chainForChildren(current, chain) : chain;
        if (waiting.length > count) continue;
        current.lastChain = chain;
        current.lastChainForChildren = forChildren;
      }
      waiting.pop();
    }
    if (consumer.lastRender === group) return consumer.lastChain!;
    // Angular can check a component twice in one pass, for different causes.
    const earlier = this.chainOf(consumer, group);
    waiting.length = 0;
    return earlier;
  }

  private noteEffects(cause: Cause): void {
    const page = this.commit.app.document;
    const writes = (hasProvider(cause) && cause.change?.facts.writes) || [];
    for (const write of cause.kind === 'state' ? [{ ...cause, follows: undefined }] : writes) {
      // An effect of Angular's runs for a signal, and one of React's for a render.
      const earlier = this.isAngular
        ? lookUp(page, 'provider', write.follows?.provider)
        : lookUp(page, 'consumer', write.effectOf);
      const chain = earlier?.type === 'provider' ? this.ofChange(earlier) : earlier?.lastChain;
      if (chain) this.ofEffects.set(cause, this.account.join(this.ofEffects.get(cause), chain));
    }
  }

  /** Undefined until it has its chain. */
  private resolved(consumer: Consumer | null | undefined): Consumer | undefined {
    if (consumer?.lastRender?.commit !== this.commit) return undefined;
    if (consumer.lastChain === undefined) this.waiting.push(consumer);
    return consumer.lastChain ? consumer : undefined;
  }

  private renderedAbove(consumer: Consumer): Consumer | null {
    let above = (this.isAngular && ownerOf(consumer)) || consumer.parent;
    while (above && above.lastRender?.commit !== this.commit) above = above.parent;
    return above;
  }

  private chainOf(consumer: Consumer, { verdict, causes }: Renders): CauseChain {
    let chain = this.start;
    const above = isFirstRender(verdict) ? this.resolved(this.renderedAbove(consumer)) : undefined;
    if (above) chain = this.account.join(chain, above.lastChain!);
    for (const cause of causes) {
      const own = this.ofCause(consumer, cause);
      if (own) chain = this.account.join(chain, own);
    }
    return chain ?? this.withNoCause(consumer, isFirstRender(verdict), causes[0]);
  }

  private ofCause(consumer: Consumer, cause: Cause): CauseChain | undefined {
    const { account } = this;
    if (hasProvider(cause)) return this.ofProvider(cause);
    if (cause.kind === 'parent') return this.resolved(this.renderedAbove(consumer))?.lastChainForChildren;
    if (cause.kind === 'props') return this.resolved(this.renderedAbove(consumer))?.lastChain ?? undefined;
    if (cause.kind === 'hot-reload')
      return account.startWith(cause.kind, { kind: cause.kind, name: 'hot reload' });
    if (cause.kind === 'listener' && !this.start)
      return account.startWith(`event ${cause.event}`, { kind: 'event', name: cause.event });
    if (cause.kind !== 'state' && cause.kind !== 'forced') return undefined;
    const subject = consumer.definition;
    const kind = cause.kind === 'state' ? 'state' : 'call';
    return this.ofEffects.get(cause) ?? account.startWith(`${kind} ${subject.id}`, { kind, subject });
  }

  private ofChange(provider: Provider): CauseChain {
    provider.ownChain ??= this.account.through(
      this.account.startWith(`provider ${provider.document.stream} ${provider.facts.tokenId}`, {
        kind: 'provider',
        subject: provider,
      }),
      provider,
    );
    return provider.ownChain;
  }

  /** A context's change is a trigger if its host set new data. Otherwise it only hands on what made its host render. */
  private ofProvider(cause: ProviderCause): CauseChain {
    const { provider, change } = cause;
    const host =
      provider.facts.kind === 'context' && lookUp(provider.document, 'consumer', provider.scope.facts.host);
    const isSetByHost = ({ lastRender }: Consumer): boolean =>
      (!change || !isIdentityOnly(change) || change.facts.isStateCopy === true) &&
      lastRender?.causes.some((it) => it.kind === 'state' && !this.ofEffects.has(it)) === true;
    const earlier =
      (host && !isSetByHost(host) && this.resolved(host)?.lastChain) || this.ofEffects.get(cause);
    return earlier ? this.account.through(earlier, provider) : this.ofChange(provider);
  }

  /** A component that is not OnPush is checked whenever the pass gets there, whatever else its parent was checked for. */
  private chainForChildren(consumer: Consumer, chain: CauseChain): CauseChain {
    if (consumer.definition.facts.skipsEqualInputs) return chain;
    const above = this.renderedAbove(consumer);
    if (above) return this.resolved(above)?.lastChainForChildren ?? chain;
    return (!consumer.parent && this.startedBy?.kind !== 'signal' && this.start) || chain;
  }

  private withNoCause({ parent }: Consumer, isMount: boolean, cause: Cause | undefined): CauseChain {
    if (isMount && !parent) return this.account.startWith('load', { kind: 'load', name: 'the load' });
    const name = this.isAngular
      ? 'a pass whose start was not seen'
      : isMount
        ? 'a mount with no render above it, as when Suspense ends'
        : cause?.kind === 'gone'
          ? 'a provider that is gone'
          : 'a new element for the root';
    return this.account.startWith(name, { kind: 'unknown', name });
  }
}

/** Takes a commit whose consumers already have it as their last render. */
export function countTriggers(account: Account, commit: Commit, startedBy: PassStart | undefined): void {
  const chains = new CommitChains(account, commit, startedBy);
  for (const group of commit.groups) {
    const { consumers, durations, estimated } = group;
    const isWaste = isWasted(group.verdict);
    let last: Consumer | undefined;
    consumers.forEach((consumer, index) => {
      // The rows of a list come in a run, and share their chain.
      const isLikeLast =
        last?.definition === consumer.definition &&
        last.parent === consumer.parent &&
        last.facts.owner === consumer.facts.owner &&
        consumer.lastRender === group;
      if (isLikeLast) {
        consumer.lastChain = last!.lastChain;
        consumer.lastChainForChildren = last!.lastChainForChildren;
      }
      const chain = isLikeLast ? consumer.lastChain! : chains.of(consumer, group);
      last = consumer.lastRender === group ? consumer : undefined;
      if (chain.set.lastCommit !== commit.number) chain.set.commits++;
      chain.set.lastCommit = commit.number;
      chain.renders++;
      if (isWaste) chain.wasted++;
      const ms = durations?.[index];
      if (ms === undefined) return;
      chain.ms = (chain.ms ?? 0) + ms;
      if (isWaste) chain.wastedMs += ms;
      chain.estimated ||= estimated;
    });
  }
}
