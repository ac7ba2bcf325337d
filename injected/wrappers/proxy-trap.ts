// Looking inside a Proxy runs the app's traps, and nothing tells a Proxy from an object.
// So we note each one as it is made, and read its target instead.

export interface ProxyTrap {
  /** Most pages make none, and then no value needs looking up. */
  targets: WeakMap<object, object> | undefined;
  /** Notes the proxies made from now until the returned function is called. */
  watch(): () => void;
}

const NativeProxy = Proxy;
let WatchedProxy: ProxyConstructor | undefined;
let watchers = 0;

function note(proxy: object, target: object): object {
  (proxyTrap.targets ??= new WeakMap()).set(proxy, target);
  return proxy;
}

const revocable: ProxyConstructor['revocable'] = (target, handler) => {
  const made = NativeProxy.revocable(target, handler);
  note(made.proxy, target);
  return made;
};

export const proxyTrap: ProxyTrap = {
  targets: undefined,
  watch() {
    WatchedProxy ??= new NativeProxy(NativeProxy, {
      construct: (_, [target, handler]: [object, ProxyHandler<object>]) =>
        note(new NativeProxy(target, handler), target),
      get: (native, key): unknown => (key === 'revocable' ? revocable : Reflect.get(native, key)),
    });
    if (watchers++ === 0 && Proxy === NativeProxy) window.Proxy = WatchedProxy;
    return () => {
      if (--watchers === 0 && Proxy === WatchedProxy) window.Proxy = NativeProxy;
    };
  },
};
