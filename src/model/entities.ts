import type { Consumer, Entity, EntityOf, PageDocument } from './records.ts';

export function lookUp<Type extends Entity['type']>(
  page: PageDocument,
  type: Type,
  localId: number | null | undefined,
): EntityOf<Type> | undefined {
  const entity = localId == null ? undefined : page.entities.get(localId);
  return entity?.type === type ? (entity as EntityOf<Type>) : undefined;
}

/** The known ones among `localIds`, in the stream of `near`. */
export function lookUpAll<Type extends Entity['type']>(
  near: Entity,
  type: Type,
  localIds: number[] = [],
): EntityOf<Type>[] {
  return localIds.flatMap((localId) => lookUp(near.document, type, localId) ?? []);
}

/** An event that is well formed but makes no sense, such as one that names an id that was never declared. */
export class SenselessEvent extends Error {}

export function mustFind<Type extends Entity['type']>(
  page: PageDocument,
  type: Type,
  localId: number,
): EntityOf<Type> {
  const entity = lookUp(page, type, localId);
  if (!entity) throw new SenselessEvent(`no ${type} has the id ${localId}`);
  return entity;
}

export function nameOf(consumer: Consumer): string {
  return consumer.definition.facts.name;
}

/** The component whose code or template has this one in it. */
export function ownerOf(consumer: Consumer): Consumer | null {
  return lookUp(consumer.document, 'consumer', consumer.facts.owner) ?? consumer.parent;
}

/** The node and all above it, nearest first. */
export function selfAndAncestors<Node extends { parent: Node | null }>(node: Node | null): Node[] {
  const line: Node[] = [];
  for (let current = node; current; current = current.parent) line.push(current);
  return line;
}
