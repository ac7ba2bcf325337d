import type { DefinitionEvent, SourceLocation } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import { type ClassMetadata, metadataOf } from '../internals/defs.ts';
import type { CompiledDef } from '../internals/types.ts';
import { className, classOfInstance, definitionName } from '../naming/names.ts';
import type { Origins } from '../naming/origins.ts';
import { packageOfDefinition } from '../naming/packages.ts';
import { amend, UNDECLARED } from '../records/declared.ts';
import type { Definition, Provider } from '../records/entities.ts';

function locationOf({ debugInfo }: ClassMetadata): SourceLocation | undefined {
  const { filePath, lineNumber } = debugInfo ?? {};
  return filePath && lineNumber ? { url: filePath, line: lineNumber, mapped: true } : undefined;
}

/** One definition for each class, and for each function that injects. It is emitted with its first instance. */
export class Definitions {
  private readonly byDef = new WeakMap<CompiledDef, Definition>();
  private readonly byFile = new Map<string, Definition[]>();
  private readonly services = new Map<string, Definition>();

  constructor(
    private readonly stream: Stream,
    private readonly build: AngularBuild,
    private readonly origins: Origins,
  ) {}

  of(def: CompiledDef): Definition {
    let definition = this.byDef.get(def);
    if (definition) return definition;
    const metadata = metadataOf(def);
    const origin = this.origins.ofDefinition(metadata);
    definition = this.add(metadata.type, {
      name: definitionName(metadata, this.build.development),
      kind: metadata.kind,
      skipsEqualInputs: metadata.isOnPush || undefined,
      origin,
      package: packageOfDefinition(metadata, origin),
      source: locationOf(metadata),
    });
    definition.inputs = metadata.inputs.map(({ field }) => field);
    this.byDef.set(def, definition);
    const file = definition.facts.source?.url;
    if (file) this.byFile.set(file, [...(this.byFile.get(file) ?? []), definition]);
    return definition;
  }

  ofService({ facts, token }: Provider, instance: unknown): Definition {
    const isClass = facts.recipe === 'useClass' && this.build.development;
    const type = (isClass && classOfInstance(instance)) || token;
    const name = (type !== token && className(type as object)) || facts.token;
    const key = `${facts.tokenId} ${name} ${facts.origin}`;
    let definition = this.services.get(key);
    if (definition) return definition;
    definition = this.add(typeof type === 'function' ? type : undefined, {
      name,
      kind: 'service',
      origin: facts.origin,
      package: facts.package,
      inferred: facts.inferred,
    });
    this.services.set(key, definition);
    return definition;
  }

  add(type: unknown, facts: Omit<DefinitionEvent, 'type' | 'id'>): Definition {
    const id = this.stream.nextId();
    return { facts: { type: 'definition', id, ...facts }, batch: UNDECLARED, type, inputs: [] };
  }

  /** A hot reload changes a compiled definition in place, and the edit may have moved its class. */
  updateLines(def: CompiledDef): void {
    const [before, source] = [this.byDef.get(def)?.facts.source, locationOf(metadataOf(def))];
    if (!before || !source || before.line === source.line) return;
    // Angular replaces only the edited component, though the classes below it have moved as far.
    for (const other of this.byFile.get(before.url) ?? []) {
      const { line } = other.facts.source!;
      if (line < before.line) continue;
      const moved = { source: { ...source, line: line + source.line - before.line } };
      if (other.batch === UNDECLARED) Object.assign(other.facts, moved);
      else amend(this.stream, other, moved);
    }
  }
}
