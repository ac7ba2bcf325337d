// JavaScript cannot list some of an object's keys without listing them all, which takes 20 ms for 100,000. So an object
// that has proved this wide is not listed again, unless somebody opens it in the panel.

export type Keys = (string | symbol)[];

const WIDE = 10_000;
const FIRST_KEYS = 100;

/** Its first keys, and then its last. */
const someKeys = new WeakMap<object, Keys>();

/** Takes an object's keys when they have been listed for any reason. */
export function noteKeys(object: object, keys: Keys): void {
  if (keys.length > WIDE) someKeys.set(object, [...keys.slice(0, FIRST_KEYS), keys.at(-1)!]);
}

/** Some keys of an object that is known to be wide. Undefined once it has lost one of them, as it may have shrunk. */
export function someKeysOfWide(object: object): Keys | undefined {
  const keys = someKeys.get(object);
  return keys?.every((key) => Object.hasOwn(object, key)) ? keys : undefined;
}
