// All that an idle page runs: in every frame, before the page's first script. Each kilobyte of it is parsed
// there, so it keeps only what cannot be had later, and leaves that for the hook.
import { type Discovery as AngularDiscovery, discoverAngular } from '../angular/discovery/discovery.ts';
import { type Discovery as ReactDiscovery, discoverReact } from '../react/discovery/discovery.ts';
import { proxyTrap, type ProxyTrap } from '../wrappers/proxy-trap.ts';
import { BOOT_KEY } from './key.ts';
import { natives } from './natives.ts';
import { scripts } from './scripts.ts';

export interface Boot {
  natives: typeof natives;
  proxyTrap: ProxyTrap;
  scripts: Set<string>;
  react: ReactDiscovery;
  angular: AngularDiscovery;
}

// Inherited, so that `window` lists nothing new.
const globals = Object.getPrototypeOf(window) as object;
const boot: Boot = {
  natives,
  proxyTrap,
  scripts,
  react: discoverReact(globals),
  angular: discoverAngular(globals),
};
Reflect.defineProperty(globals, BOOT_KEY, { value: boot, configurable: true });
