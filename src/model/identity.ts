// Things are told apart by their definition, as two can have one name. A place in the source also holds across page loads.
import { mayBeAppsOwn } from './origins.ts';
import type { Definition, Provider } from './records.ts';

/** An entity gets new facts as a new object. */
const known = new WeakMap<object, string>();

function workedOut(entity: Provider | Definition): string {
  const { document: page, facts } = entity;
  const isProvider = facts.type === 'provider';
  const name = isProvider ? facts.token : facts.name;
  if (!mayBeAppsOwn(entity)) return `${name}\n${facts.package}`;
  const { source } = (isProvider && page.firstProviders.get(facts.tokenId)?.facts) || facts;
  if (source) return `${name}\n${source.url.split('?')[0]}\n${source.line}`;
  // Each instance of a store is a token of its own.
  if (isProvider && facts.kind !== 'context') return name;
  return `${page.stream}\n${isProvider ? facts.tokenId : facts.id}`;
}

/** Equal for the instances of one token, wherever they are provided, and for one component on each page that has it. */
export function identityOf(entity: Provider | Definition): string {
  if (entity.type === 'provider') return workedOut(entity);
  if (!known.has(entity.facts)) known.set(entity.facts, workedOut(entity));
  return known.get(entity.facts)!;
}
