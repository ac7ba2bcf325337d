import type { PlainField, RewriteOf } from '../../findings/rewrite.ts';
import { lastNameOf } from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { noPatch } from '../project.ts';
import { classNamed, injectedBy, memberOf, metadataOf, propertyOf, serviceIn } from './classes.ts';
import { isWrittenAnywhere, makeSignal, usersOf } from './signals.ts';

function makeFieldSignal(draft: Draft, { reader, path, isOfService }: PlainField): void {
  const owner = classNamed(draft, reader);
  const [first = '', second = ''] = path.split(/[.[]/);
  if (!isOfService) return makeSignal(draft, owner, first);
  const field = [...injectedBy(owner)].find(([, it]) => lastNameOf(it) === first)?.[0];
  const service =
    (field && serviceIn(draft, owner, field)) ||
    noPatch(`${reader.name} shows ${path}, and ${first} is not one of the app's classes.`);
  if (memberOf(service, second)?.type !== 'PropertyDefinition')
    noPatch(`${reader.name} shows ${path}, which is not a plain field.`);
  if (isWrittenAnywhere(usersOf(draft, service, second))) makeSignal(draft, service, second);
}

export function makeOnPush(draft: Draft, { component, fields }: RewriteOf<'on-push'>): void {
  for (const field of new Map(fields.map((it) => [`${it.reader.name} ${it.path}`, it])).values()) {
    makeFieldSignal(draft, field);
    draft.settle();
  }
  const owner = classNamed(draft, component);
  const { file } = owner;
  const metadata = metadataOf(owner);
  const last = metadata?.properties.at(-1) ?? noPatch(`${component.name} has no @Component of its own.`);
  const strategy = `${file.imports.use('ChangeDetectionStrategy', '@angular/core')}.OnPush`;
  const old = propertyOf(metadata, 'changeDetection');
  if (old) file.replace(old.value, strategy);
  else file.addAfter(last, `changeDetection: ${strategy}`);
}
