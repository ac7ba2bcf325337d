// An effect is judged by what it leaves behind. One that writes a value back, or that adds a probe and takes it
// away again, has changed nothing.
import type { RenderOutput } from '../../src/protocol/events.ts';
import { previewOf } from '../values/preview.ts';
import { nameOfNode } from './element-name.ts';

/** Stands for a value that cannot be read, such as the end of a smooth scroll. */
export const UNSEEN = Symbol('unseen');

export const EVERY_MUTATION: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeOldValue: true,
  characterDataOldValue: true,
};

const CHILDREN = '#children';

interface Write {
  before: unknown;
  after: unknown;
}

function valueAfter({ type, target, attributeName, attributeNamespace }: MutationRecord): string | null {
  return type === 'attributes'
    ? (target as Element).getAttributeNS(attributeNamespace, attributeName!)
    : target.nodeValue;
}

function childrenBefore(children: Node[], records: MutationRecord[]): Node[] {
  const nodes = [...children];
  for (const { addedNodes, removedNodes, previousSibling } of records.toReversed()) {
    const start = previousSibling ? nodes.lastIndexOf(previousSibling) + 1 : 0;
    nodes.splice(start, addedNodes.length, ...removedNodes);
  }
  return nodes;
}

/** `textContent = text` makes a new node even for the same text. */
function areEqualNodes(before: Node[], after: Node[]): boolean {
  return before.length === after.length && before.every((node, index) => node.isEqualNode(after[index]!));
}

/** Taking the last class or style off leaves an empty attribute. */
const isSameValue = (key: string, { before, after }: Write): boolean =>
  Object.is(before, after) || ((key === 'class' || key === 'style') && !before && !after);

type DescribedWrite = Pick<RenderOutput, 'element' | 'name' | 'before' | 'after'>;

function describeWrite(node: Node, name: string, { before, after }: Write): DescribedWrite {
  // What a canvas holds is a record of calls, which would tell the reader nothing.
  if (node instanceof HTMLCanvasElement && !node.hasAttribute(name)) return { name: '#drawing' };
  if (name !== CHILDREN)
    return {
      name,
      before: before === null ? undefined : previewOf(before),
      after: after === null ? undefined : previewOf(after),
    };
  const firstNotIn = (nodes: unknown, others: unknown): string | undefined => {
    const kept = new Set(others as Node[]);
    const found = (nodes as Node[]).filter((it) => !kept.has(it) && !(it instanceof Comment));
    const element = found.find((it) => it instanceof Element);
    return found[0] && (element ? `<${element.localName}>` : previewOf(found[0].nodeValue));
  };
  return { name, before: firstNotIn(before, after), after: firstNotIn(after, before) };
}

/** What some code wrote to the page: for each property of each node, the first value and the last. */
export class DomWrites {
  private nodes: Map<Node, Map<string, Write>> | undefined = undefined;

  note(node: Node, key: string, before: unknown, after: unknown): void {
    let writes = this.nodes?.get(node);
    if (!writes) (this.nodes ??= new Map()).set(node, (writes = new Map<string, Write>()));
    const earlier = writes.get(key);
    if (earlier) earlier.after = after;
    else writes.set(key, { before, after });
  }

  /** Takes the records of code that has just run, while the page is still as that left it. */
  noteMutations(records: MutationRecord[]): void {
    const byParent = new Map<Node, MutationRecord[]>();
    for (const record of records) {
      const { type, target, attributeName, oldValue } = record;
      if (type !== 'childList') this.note(target, attributeName ?? '#text', oldValue, valueAfter(record));
      else if (byParent.has(target)) byParent.get(target)!.push(record);
      else byParent.set(target, [record]);
    }
    for (const [parent, own] of byParent) {
      const children = [...parent.childNodes];
      this.note(parent, CHILDREN, childrenBefore(children, own), children);
    }
  }

  get hasWrites(): boolean {
    return this.nodes !== undefined;
  }

  outcome(): 'same' | 'unknown' | 'changed' {
    if (!this.nodes) return 'same';
    let outcome: 'same' | 'unknown' = 'same';
    for (const { isUnseen } of this.lasting()) {
      if (!isUnseen) return 'changed';
      outcome = 'unknown';
    }
    return outcome;
  }

  firstChange(): DescribedWrite | undefined {
    for (const [, described] of this.changes()) return described;
    return undefined;
  }

  *changes(): Generator<[Node, DescribedWrite]> {
    for (const { node, key, write, isUnseen } of this.lasting())
      if (!isUnseen) yield [node, { element: nameOfNode(node), ...describeWrite(node, key, write) }];
  }

  /** The writes that have left something behind, or may have. */
  private *lasting(): Generator<{ node: Node; key: string; write: Write; isUnseen: boolean }> {
    if (!this.nodes) return;
    const added = this.addedNodes();
    const isNew = (node: Node | null): boolean =>
      node !== null && (added.has(node) || isNew(node.parentNode));
    for (const [node, writes] of this.nodes) {
      // A node that came or went is compared as one of its parent's children.
      if (!node.isConnected || isNew(node)) continue;
      for (const [key, write] of writes) {
        const isUnseen = write.before === UNSEEN || write.after === UNSEEN;
        const isSame =
          !isUnseen &&
          (key === CHILDREN
            ? areEqualNodes(write.before as Node[], write.after as Node[])
            : isSameValue(key, write));
        if (!isSame) yield { node, key, write, isUnseen };
      }
    }
  }

  private addedNodes(): Set<Node> {
    const lists = [...this.nodes!.values()].flatMap((writes) => writes.get(CHILDREN) ?? []);
    const old = new Set(lists.flatMap(({ before }) => before as Node[]));
    return new Set(lists.flatMap(({ after }) => after as Node[]).filter((node) => !old.has(node)));
  }
}
