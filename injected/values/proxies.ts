import { boot } from '../booted.ts';

const { proxyTrap } = boot;

export function isProxy(value: object): boolean {
  return proxyTrap.targets !== undefined && proxyTrap.targets.has(value);
}

/** The object behind any number of known proxies. */
export function behindProxies(value: object): object {
  const { targets } = proxyTrap;
  if (targets === undefined) return value;
  let current = value;
  for (let target = targets.get(current); target; target = targets.get(current)) current = target;
  return current;
}
