// Tells each frame what the panel shows of it, so that it can save work on the rest.
import { groupBy } from '../../src/group-by.ts';
import type { Model } from '../../src/model/model.ts';
import type { Definition, PageDocument, Provider } from '../../src/model/records.ts';
import type { Attended } from '../../src/protocol/messages.ts';
import type { Connection } from '../../src/session/connection.ts';
import { leads } from '../tree/boxes.ts';
import type { TreeNode } from '../tree/nodes.ts';

function subjectsOf(node: TreeNode | undefined): (Provider | Definition)[] {
  if (node?.type === 'consumers') return node.provider ? [node.definition, node.provider] : [node.definition];
  return node?.type === 'provider' ? node.providers : [];
}

function attendedIn(page: PageDocument, model: Model, selected: TreeNode | undefined): Attended {
  const chosen = subjectsOf(selected).filter((it) => it.document.stream === page.stream);
  const chosenIds = new Set(chosen.map(({ facts }) => facts.id));
  const isFolded = (it: Provider): boolean =>
    it.facts.origin === 'library' && it.changes === 0 && !chosenIds.has(it.facts.id) && !leads(it);
  const contexts = groupBy(model.providers, ({ document: own, facts, removed }) =>
    own === page && facts.kind === 'context' && !removed ? facts.tokenId : undefined,
  );
  return {
    chosen: [...chosenIds],
    foldedTokens: [...contexts].flatMap(([token, providers]) => (providers.every(isFolded) ? token : [])),
  };
}

export class Attention {
  private readonly told = new WeakMap<PageDocument, string>();

  constructor(private readonly connection: Connection) {}

  tell(model: Model, selected: TreeNode | undefined): void {
    for (const page of model.documents.values()) {
      const attended = attendedIn(page, model, selected);
      const text = JSON.stringify(attended);
      if (text !== this.told.get(page))
        this.connection.send({ type: 'attend', stream: page.stream, ...attended });
      this.told.set(page, text);
    }
  }
}
