import type { Model } from '../../model/model.ts';
import type { Subscription } from '../../model/records.ts';
import { plural } from '../../wording.ts';
import type { Advice, Remedy, Rule } from '../advice.ts';
import { groupSubscriptions, listenInEffectSnippet } from '../subscription-groups.ts';
import { THRESHOLDS } from '../thresholds.ts';

function angularFix(name: string, { facts }: Subscription): Remedy & Pick<Advice, 'rewrites'> {
  const { observable, takeUntil, keptByOperator } = facts.listens ?? {};
  if (facts.via === 'effect')
    return {
      fix: `In ${name}, pass the component's own injector to the effect or the rxMethod, or make the call in the constructor. Outside a constructor, an rxMethod follows a signal with its store's injector.`,
      snippet:
        'injector = inject(Injector);\n// later\nthis.store.load(this.id, { injector: this.injector });',
    };
  if (keptByOperator) {
    return {
      fix: `${name} unsubscribes, but shareReplay in its pipe stays subscribed to the source. Give it refCount: true.`,
      snippet: 'shareReplay({ bufferSize: 1, refCount: true })',
    };
  }
  if (takeUntil?.before) {
    return {
      fix: `In ${name}, move ${takeUntil.name} to the end of the pipe. It is there but not last: ${takeUntil.before} comes after it, and keeps its own subscription open.`,
      snippet: `source.pipe(${takeUntil.before}(…), ${takeUntil.name}(…)).subscribe(…);`,
    };
  }
  if (takeUntil?.name === 'takeUntil') {
    return {
      fix: `In ${name}, takeUntil is there, but its notifier did not emit. Call next() on it in ngOnDestroy; complete() alone does not end the subscription.`,
      snippet: 'ngOnDestroy() {\n  this.destroyed.next();\n}',
    };
  }
  if (takeUntil)
    return {
      fix: `In ${name}, ${takeUntil.name} is there, but waits for something that outlives the component. Give it the component's own DestroyRef.`,
    };
  return {
    fix: `In ${name}, end the subscription when the component is destroyed.`,
    rewrites: observable === undefined ? undefined : [{ kind: 'until-destroyed', source: facts.source }],
    snippet:
      observable === undefined
        ? 'this.destroyRef.onDestroy(() => emitter.off(event, listener));'
        : 'source.pipe(…, takeUntilDestroyed(this.destroyRef)).subscribe(…);',
  };
}

function advise(model: Model): Advice[] {
  const leaked = [...model.subscriptions].filter((it) => it.leaked);
  // A service may make one effect for all, on the first call that a component makes of it.
  const groups = groupSubscriptions(leaked, { byLine: true }).filter(
    ({ subscriptions }) =>
      subscriptions[0].facts.via !== 'effect' || subscriptions.length >= THRESHOLDS.leakedEffects,
  );
  return groups.map(({ subscriptions, name, target, isAngular, finding }) => ({
    ...finding,
    fixKind: 'end-with-component',
    message: `${subscriptions[0].facts.via === 'effect' ? `${plural(subscriptions.length, 'effect')} on` : `${plural(subscriptions.length, 'subscription')} to`} ${target} stayed open after ${plural(finding.consumers.length, 'instance')} of ${name} had been removed. Each still runs, and keeps its component in memory.`,
    ...(isAngular
      ? angularFix(name, subscriptions[0])
      : {
          fix: `In ${name}, subscribe in an effect that returns a clean-up.`,
          snippet: listenInEffectSnippet(subscriptions[0]),
        }),
  }));
}

export const leakedSubscription = { name: 'leaked-subscription', advise } as const satisfies Rule;
