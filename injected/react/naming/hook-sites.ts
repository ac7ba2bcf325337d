// A hook has no name in React. But the stack of its call leads through each custom hook to the line that names it.
import type { QuestionOf } from '../../../src/protocol/events.ts';
import { framesOutside } from '../../stream/stacks.ts';
import type { Stream } from '../../stream/stream.ts';
import { captureStack } from '../../values/capture-stack.ts';
import { sourceOf } from '../../values/fields.ts';
import { implementationOf } from '../internals/components.ts';
import { alternateOf, type Fiber, mayCallHooks, typeOf } from '../internals/fiber.ts';
import { positionOfSetter } from '../internals/hooks.ts';
import { type Renderer, runningFiberOf } from '../internals/renderer.ts';
import type { Instance } from '../records.ts';
import type { SourceClues } from './source-clues.ts';

type Site = QuestionOf<'hook-sites'>['sites'][number];

const FRAMES = 14;
const MOST_SITES = 60;
/** A package has its JSX compiled for production, whatever the app's build. */
const PRODUCTION_JSX = /\b_?jsxs?\d*\)?\(|createElement\(/;
const DEVELOPMENT_JSX = /jsxDEV|__source/;

/** Takes the stacks of a component's states and contexts, once. Only a development build says who is rendering. */
export class HookSites {
  /** Set while the component that is rendering is being looked at. */
  current: { fiber: Fiber; sites: Site[] } | undefined = undefined;
  private readonly progress = new WeakMap<object, 'wanted' | 'passed over' | 'done'>();
  private readonly taken = new Map<unknown, Site[]>();

  constructor(
    private readonly stream: Stream,
    private readonly renderers: Set<Renderer>,
    private readonly clues: SourceClues,
  ) {}

  componentStarts(): void {
    for (const renderer of this.renderers) {
      const fiber = runningFiberOf(renderer);
      if (fiber && this.isWanted(fiber))
        this.taken.set(typeOf(fiber), (this.current = { fiber, sites: [] }).sites);
    }
  }

  noteState(setter: unknown): void {
    const hook = positionOfSetter(this.current!.fiber, setter);
    if (hook !== undefined) this.note({ hook });
  }

  noteContext(context: object): void {
    this.note({ tokenId: this.stream.identityOf(context) });
  }

  /** For a component that looks like a library's, and whose names are asked for all the same. */
  want({ fiber }: Instance): void {
    const type = typeOf(fiber) as object;
    if (this.progress.get(type) !== 'done') this.progress.set(type, 'wanted');
  }

  committed({ fiber, definition }: Instance): void {
    const sites = this.taken.size > 0 ? this.taken.get(typeOf(fiber)) : undefined;
    if (!sites) return;
    this.progress.set(typeOf(fiber) as object, 'done');
    this.taken.delete(typeOf(fiber));
    if (sites.length > 0) this.clues.hookSites(definition.id, sites);
  }

  /** What was taken and not committed is from a render that suspended, and may lack its later hooks. */
  endCommit(): void {
    if (this.taken.size > 0) this.taken.clear();
  }

  private isWanted(fiber: Fiber): boolean {
    // The live view waits for an update, as a mount has no changed state to name.
    if (!mayCallHooks(fiber) || (alternateOf(fiber) === null && !this.stream.details.isOn)) return false;
    const type = typeOf(fiber) as object;
    let progress = this.progress.get(type);
    if (progress === undefined) {
      const source = sourceOf(implementationOf(fiber));
      progress = DEVELOPMENT_JSX.test(source) || !PRODUCTION_JSX.test(source) ? 'wanted' : 'passed over';
      this.progress.set(type, progress);
    }
    // An effect that sets a state looks like a render of its component, in which no hook is called.
    return progress === 'wanted' && !this.taken.get(type)?.length;
  }

  private note(which: Pick<Site, 'hook' | 'tokenId'>): void {
    const { sites } = this.current!;
    const isKnown = sites.some(({ hook, tokenId }) => hook === which.hook && tokenId === which.tokenId);
    if (!isKnown && sites.length < MOST_SITES)
      sites.push({ ...which, frames: framesOutside(captureStack(FRAMES)) });
  }
}
