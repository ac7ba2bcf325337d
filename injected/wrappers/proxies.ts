// Looking inside a Proxy runs the app's traps, and nothing tells a Proxy from an object.
// So we note each one as it is made, and read its target instead.

const NativeProxy = Proxy;
const targets = new WeakMap<object, object>();
let watchers = 0;
/** Most pages make none, and then no value needs looking up. */
let hasProxies = false;

function note<Made extends object>(proxy: Made, target: unknown): Made {
  hasProxies = true;
  targets.set(proxy, target as object);
  return proxy;
}

const revocable: ProxyConstructor['revocable'] = (target, handler) => {
  const made = NativeProxy.revocable(target, handler);
  note(made.proxy, target);
  return made;
};

const WatchedProxy = new NativeProxy(NativeProxy, {
  construct: (_, [target, handler]: [object, ProxyHandler<object>]) =>
    note(new NativeProxy(target, handler), target),
  get: (native, key): unknown => (key === 'revocable' ? revocable : Reflect.get(native, key)),
});

/** Notes the proxies made from now until the returned function is called. */
export function watchProxies(): () => void {
  if (watchers++ === 0 && window.Proxy === NativeProxy) window.Proxy = WatchedProxy;
  return () => {
    if (--watchers === 0 && window.Proxy === WatchedProxy) window.Proxy = NativeProxy;
  };
}

export function isProxy(value: object): boolean {
  return hasProxies && targets.has(value);
}

/** The object behind any number of known proxies. */
export function behindProxies(value: object): object {
  if (!hasProxies) return value;
  let current = value;
  for (let target = targets.get(current); target; target = targets.get(current)) current = target;
  return current;
}
