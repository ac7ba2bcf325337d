// The first step of masking a screen. What is secret by its origin goes before any checksum or hash is made.
import { type Fields, type Screen, type ScreenElement, TO_BE_HASHED } from '../protocol/screen.ts';
import { hashOf } from './hashes.ts';
import type { DataMasks } from './mask-data.ts';
import { MASK } from './secrets.ts';

/** A field is known by its position among the fields, and any other element by its own and its parent's name. */
function placesOf(elements: ScreenElement[]): string[] {
  let fields = 0;
  return elements.map(({ name, field, parent }) =>
    field === undefined ? `screen ${elements[parent ?? -1]?.name} ${name}` : `field ${fields++} ${name}`,
  );
}

export function withoutKnownSecrets(screen: Screen, masks: DataMasks): Screen {
  if (screen.hashed) return screen;
  const mask = (text: string, place: string): string => {
    const masked = masks.withoutKnown(text, place);
    return masked.includes(TO_BE_HASHED) ? `(hash ${hashOf(masked)})` : masked;
  };
  const maskFields = (fields: Fields, place: string): Fields => {
    const masked = new Map<string, string>();
    for (const [name, text] of Object.entries(fields)) {
      const safe = masks.nameWithoutKnown(name);
      let key = safe;
      for (let number = 2; masked.has(key); number++) key = `${safe} (${number})`;
      masked.set(key, mask(text, `${place} ${safe}`));
    }
    return Object.fromEntries(masked);
  };
  const maskRequestFields = (fields: Fields): Fields => {
    const names = Object.keys(fields);
    const texts = masks.withoutSpelled(Object.values(fields), (index) => `request ${names[index]}`);
    return maskFields(Object.fromEntries(names.map((name, index) => [name, texts[index]!])), 'request');
  };

  const places = placesOf(screen.elements);
  const withText = [...screen.elements.keys()].filter((index) => screen.elements[index]!.text !== undefined);
  const spelled = masks.withoutSpelled(
    withText.map((index) => screen.elements[index]!.text),
    (at) => (places[withText[at]!]!.startsWith('field') ? places[withText[at]!] : undefined),
  );
  const isSpelled = new Set(withText.filter((_, at) => spelled[at] === MASK));
  return {
    ...screen,
    target: screen.target && mask(screen.target, 'target'),
    elements: screen.elements.map((element, index) => ({
      ...element,
      name: element.name.replace(/(?<=[#.])[^]+/, (id) => masks.nameWithoutKnown(id)),
      text: isSpelled.has(index) ? MASK : element.text && mask(element.text, places[index]!),
      field: element.field && masks.nameWithoutKnown(element.field),
      states: element.states && maskFields(element.states, places[index]!),
    })),
    styles: screen.styles?.map((style) =>
      Object.fromEntries(
        Object.entries(style).map(([name, text]) => [name, /["‹]/.test(text) ? mask(text, name) : text]),
      ),
    ),
    address: screen.address && maskFields(screen.address, 'address'),
    title: screen.title && mask(screen.title, 'title'),
    requests: screen.requests?.map((request) => ({
      ...request,
      path: mask(request.path, 'request'),
      fields: maskRequestFields(request.fields),
    })),
    errors: screen.errors?.map((error) => mask(error, 'error')),
  };
}
