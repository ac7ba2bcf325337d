/** V8 gives an object a slow layout when a property changes its kind, and a fast one when it is a prototype. */
export function keepFast(object: object): void {
  const child = Object.create(object) as object;
  for (const key in child) Reflect.get(child, key);
}
