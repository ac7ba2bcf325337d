import type { Boot } from './boot/boot.ts';
import { BOOT_KEY } from './boot/key.ts';

/** What the boot script has kept. The build wraps the hook so that it runs only where there is one. */
export const boot = Reflect.get(window, BOOT_KEY) as Boot;
