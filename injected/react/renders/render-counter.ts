import type { Cause } from '../../../src/protocol/events.ts';
import { now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import type { Stream } from '../../stream/stream.ts';
import { didRender, type Fiber, selfDurationOf, typeOf } from '../internals/fiber.ts';
import { type FiberRoot, renderDurationOf } from '../internals/renderer.ts';
import { type App, Instance, NO_CAUSES, type Provider } from '../records.ts';
import { type Attachments, forgetAttachments, takeAttachments } from '../state/pending-instance.ts';
import type { Definitions } from '../tree/definitions.ts';
import type { Instances } from '../tree/instances.ts';
import type { RenderCauses, Update } from './causes.ts';
import type { ReactEffectLoops } from './effect-loops.ts';
import type { RemountedComponents } from './remounted-components.ts';
import type { RenderDetails } from './render-details.ts';
import type { RenderJudge } from './render-judge.ts';
import type { RootEffects } from './root-effects.ts';
import { CHANGED, type Output, verdictOf } from './verdicts.ts';

export interface Commit {
  app: App;
  /** The tree was there before we were, so it is declared and nothing is counted. */
  isSnapshot: boolean;
  time: number;
  /** Undefined where renders are not timed. */
  duration: number | undefined;
  renders: CommitRenders;
  rootEffects: RootEffects;
}

function durationOf(commit: Commit, fiber: Fiber): number | undefined {
  return commit.duration === undefined ? undefined : selfDurationOf(fiber);
}

function resolvePending({ pending }: Attachments, instance: Instance): void {
  for (let index = 0; index < pending.length; index++) pending[index]!.resolve(instance);
}

/** Counts each render of a commit. The judge says why it happened and what came of it. */
export class RenderCounter {
  constructor(
    private readonly stream: Stream,
    private readonly definitions: Definitions,
    private readonly instances: Instances,
    private readonly causes: RenderCauses,
    private readonly judge: RenderJudge,
    private readonly details: RenderDetails,
    private readonly remounts: RemountedComponents,
    private readonly loops: ReactEffectLoops,
  ) {}

  beginCommit(app: App, root: FiberRoot, rootEffects: RootEffects, isSnapshot: boolean): Commit {
    const isTimed = this.stream.recording && app.build !== 'production';
    const duration = isTimed ? renderDurationOf(root, app.flags) : undefined;
    const renders = new CommitRenders();
    rootEffects.beginCommit(renders);
    this.judge.beginCommit();
    return { app, isSnapshot, time: now(), duration, renders, rootEffects };
  }

  /** Undefined for a component that is not counted. */
  mount(commit: Commit, fiber: Fiber, parent: Instance | null, scope: Provider | null): Instance | undefined {
    const attachments = takeAttachments(fiber);
    // Outside concurrent mode, React commits a component that suspended before it has ever rendered.
    if (!commit.isSnapshot && !didRender(fiber)) return undefined;
    const definition = this.definitions.of(fiber);
    if (definition.isDevelopmentTool) return undefined;
    const instance = new Instance(this.stream.nextId(), commit.app, fiber, definition, parent, scope);
    const old = this.instances.add(instance);
    this.causes.mount(instance, attachments);
    this.judge.mounted(instance);
    resolvePending(attachments, instance);
    if (commit.isSnapshot) return instance;
    const causes = old && this.remounts.causesOf(instance, old);
    commit.renders.add(
      instance.id,
      causes ? 'remount' : 'mount',
      causes ?? NO_CAUSES,
      durationOf(commit, fiber),
    );
    return instance;
  }

  endMount(commit: Commit, instance: Instance): Output {
    if (instance.definition.lifecycle?.mount) this.recordMethod(commit, instance, 'componentDidMount');
    if (commit.isSnapshot) return CHANGED;
    commit.rootEffects.rendered(instance, false);
    const detail = this.details.of(instance, 'mount', NO_CAUSES);
    if (detail) commit.renders.details.push(detail);
    return CHANGED;
  }

  beginUpdate(instance: Instance, previous: Fiber): Update {
    const { fiber } = instance;
    // Fast Refresh gives a mounted fiber the edited function.
    if (typeOf(fiber) !== typeOf(previous))
      instance.definition = this.definitions.of(fiber, instance.definition);
    if (!instance.definition.hasUpdated) this.definitions.firstUpdate(instance);
    const attachments = takeAttachments(fiber);
    const update = this.causes.update(instance, previous, attachments);
    this.judge.begin(update);
    resolvePending(attachments, instance);
    instance.renderedIn = this.instances.commitNumber;
    return update;
  }

  /** `beneath` is what came of its elements. Returns what this render says of its parent's render. */
  endUpdate(commit: Commit, update: Update, beneath: Output): Output {
    const { instance } = update;
    const forParent = this.judge.end(update, beneath);
    this.count(commit, update);
    if (update.byState) instance.hasUsersState ||= this.isByUser(update.byState[0]!);
    this.loops.updated(instance);
    commit.rootEffects.rendered(instance, update.output !== CHANGED);
    if (instance.definition.lifecycle?.update) this.recordMethod(commit, instance, 'componentDidUpdate');
    return forParent;
  }

  endCommit({ app, renders, duration, time, rootEffects }: Commit): void {
    forgetAttachments();
    this.judge.endCommit();
    this.remounts.endCommit();
    this.loops.endCommit();
    rootEffects.endCommit();
    renders.sampled = this.judge.sampled;
    this.stream.commit(app.id, renders, duration, time);
  }

  private isByUser(cause: Cause): boolean {
    return !('effectOf' in cause) && this.stream.runningAction.current !== undefined;
  }

  private count(commit: Commit, update: Update): void {
    const { instance, causes, output, effects } = update;
    const verdict = verdictOf(output, causes);
    if (output === CHANGED) instance.showedIn = instance.renderedIn;
    const detail = this.details.of(instance, verdict, causes, update);
    if (detail) commit.renders.details.push(detail);
    const duration = durationOf(commit, instance.fiber);
    if (effects) commit.renders.addUndecided(instance.id, { effects, otherwise: verdict }, causes, duration);
    else commit.renders.add(instance.id, verdict, causes, duration);
  }

  /** React has called the method before it tells us of the commit, so how long it took is not known. */
  private recordMethod({ isSnapshot, time }: Commit, { id }: Instance, name: string): void {
    if (this.stream.recording && !isSnapshot)
      this.stream.emit({ type: 'lifecycle', consumer: id, name, time });
  }
}
