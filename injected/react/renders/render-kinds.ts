// Dragging or typing makes the same renders again and again. Once enough of one kind have been judged alike, the
// live view takes the two costly answers for the next from the last: how its props differ, and what its effects did.
import type { Undecided } from '../../../src/protocol/events.ts';
import type { Definition } from '../records.ts';
import { type PropsChange, RECREATED_PROPS } from './props-change.ts';
import { DEPENDS_ON_AUTHOR, type Output, SAME } from './verdicts.ts';

const FIRST_AGREEMENTS = 12;
const MOST_KINDS = 50_000;
const MOST_NEXTS = 32;
const NO_MARKS: Undecided['effects'] = [];

let kindsMade = 0;

/** The renders of one component, for one reason, at one place in the course of a commit. */
export class RenderKind {
  props: PropsChange | undefined = undefined;
  effects: Output = SAME;
  marks = NO_MARKS;
  private agreements = 0;
  private agreementsNeeded = FIRST_AGREEMENTS;
  /** Stands before the first render beneath it. */
  private start: RenderKind | undefined = undefined;
  private readonly nexts: RenderKind[] = [];

  constructor(
    readonly definition?: Definition,
    readonly reason = 0,
  ) {
    kindsMade++;
  }

  get isSteady(): boolean {
    return this.agreements >= this.agreementsNeeded;
  }

  get beneath(): RenderKind {
    return (this.start ??= new RenderKind());
  }

  /** The kind of the render that follows this one among its siblings. */
  next(definition: Definition, reason: number): RenderKind {
    const { nexts } = this;
    for (let index = 0; index < nexts.length; index++) {
      const kind = nexts[index]!;
      if (kind.definition === definition && kind.reason === reason) return kind;
    }
    const kind = new RenderKind(definition, reason);
    // A value that is keyed by ids gives new reasons without end.
    if (nexts.unshift(kind) > MOST_NEXTS) nexts.pop();
    return kind;
  }

  /** Takes the answers of a render that was judged in full. Only those that brought nothing new are ever reused. */
  judged(props: PropsChange | undefined, effects: Output, marks = NO_MARKS): void {
    const agrees =
      props === this.props &&
      effects === this.effects &&
      marks.length === this.marks.length &&
      marks.every((mark, index) => mark === this.marks[index]);
    if (agrees && effects <= DEPENDS_ON_AUTHOR && (props?.rank ?? 0) <= RECREATED_PROPS) {
      this.agreements++;
      return;
    }
    // A kind that has varied must prove itself for longer, or a rare outcome would be counted too seldom.
    if (!agrees && this.agreements > 0) this.agreementsNeeded *= 2;
    this.agreements = 0;
    this.props = props;
    this.effects = effects;
    this.marks = marks;
  }
}

/** The kinds of one stream's renders. */
export class RenderKinds {
  private top = new RenderKind();

  /** Stands before a commit's first render. */
  start(): RenderKind {
    if (kindsMade > MOST_KINDS) {
      kindsMade = 0;
      this.top = new RenderKind();
    }
    return this.top;
  }
}
