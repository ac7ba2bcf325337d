import type { Cause } from '../../../src/protocol/events.ts';
import { overlaps } from '../../../src/protocol/paths.ts';
import type { Stream } from '../../stream/stream.ts';
import { unknownWrite } from '../../stream/writes.ts';
import { behindProxies } from '../../values/proxies.ts';
import { shapeOf } from '../../values/shape.ts';
import { observableClassOf } from '../internals/rxjs.ts';
import { isResource } from '../internals/signals.ts';
import type { Consumer, Provider } from '../records/entities.ts';
import { FieldSnapshot } from '../records/field-snapshot.ts';
import type { ReactiveFinder } from './reactive-finder.ts';
import { NO_CAUSES } from './reactive-fields.ts';

/** Besides those that a checked component reads, this many services are compared at each pass, in turn. */
const POLLED_IN_TURN = 50;
const CHANGES_KEPT = 20;
const FOUND_LATER = unknownWrite(
  'A plain field does not tell when it is written, so the change was found afterwards. A signal does.',
);

/** Finds writes to the plain fields of the app's services, by comparing each service with its snapshot. */
export class PlainFields {
  private readonly watched: WeakRef<Provider>[] = [];
  private turn = 0;
  private round = 0;
  /** A write is dated to the start of the pass, or the batch, that finds it. */
  private time = 0;
  private newestChange = 0;

  constructor(
    private readonly stream: Stream,
    private readonly finder: ReactiveFinder,
  ) {}

  watch(provider: Provider, value: object): void {
    const object = behindProxies(value);
    const shape = shapeOf(object);
    if (shape !== 'plain' && shape !== 'array' && shape !== 'instance') return;
    // A directive's fields change with each input, and an observable's with each subscriber.
    if (!provider.consumer || observableClassOf(object) || isResource(object)) return;
    provider.fields = new FieldSnapshot(value);
    this.watched.push(new WeakRef(provider));
  }

  pollSome(time: number): void {
    const { watched } = this;
    this.round++;
    this.time = time;
    for (let left = Math.min(POLLED_IN_TURN, watched.length); left > 0 && watched.length > 0;) {
      this.turn %= watched.length;
      const provider = watched[this.turn]!.deref();
      if (provider && !provider.removed) {
        this.poll(provider);
        this.turn++;
        left--;
      } else {
        watched[this.turn] = watched.at(-1)!;
        watched.pop();
      }
    }
  }

  mayHaveChangedSince(seenChange: number): boolean {
    return this.newestChange > seenChange || this.watched.length > POLLED_IN_TURN;
  }

  /** The writes to the fields that a component reads, of those with a higher id than `seenChange`. */
  causesFor(component: Consumer, seenChange: number): Cause[] {
    if (!this.mayHaveChangedSince(seenChange)) return NO_CAUSES;
    let causes = NO_CAUSES;
    for (const { provider, facts } of component.subscriptions) {
      if (provider.fields) this.poll(provider);
      if (facts.via !== 'field') continue;
      const { changes } = provider.fields!;
      if (changes.length === 0 || changes.at(-1)!.id <= seenChange) continue;
      const isRead = (path: string): boolean => facts.paths!.some((read) => overlaps(read, path));
      const change = changes.findLast(({ id, paths }) => id > seenChange && paths.some(isRead));
      if (change)
        causes = [
          ...causes,
          { kind: 'provider', provider: provider.facts.id, change: change.id, read: true },
        ];
    }
    return causes;
  }

  private poll(provider: Provider): void {
    const fields = provider.fields!;
    if (fields.comparedIn === this.round || provider.removed) return;
    fields.comparedIn = this.round;
    const { stream } = this;
    const diff = fields.compare();
    if (fields.isPartial && provider.facts.origin === 'app')
      stream.gap(
        'limit',
        `The plain fields of ${provider.facts.token} are too large to compare in full after each pass. A write deep inside them is seen only if it replaces an object nearer the top.`,
      );
    if (!diff) return;
    const paths = [...diff.changed.map(({ path }) => path), ...diff.recreated];
    const id = stream.change(provider.facts.id, diff, FOUND_LATER, { time: this.time });
    this.newestChange = id;
    if (fields.changes.push({ id, paths }) > CHANGES_KEPT) fields.changes.shift();
    // A field may have been given a new signal or subject.
    this.finder.search(provider, fields.root);
  }
}
