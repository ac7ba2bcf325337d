import * as core from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { log, query } from './truth';

/** The exports of the installed version, for those that not every version has. */
export const angular: Record<string, any> = Object.assign({}, core);

/** `?zone=on` or `?zone=off`. The default is that of a new app of this version. */
const usesZone = (query.get('zone') ?? (Number(core.VERSION.major) < 21 ? 'on' : 'off')) === 'on';

const provideZoneless =
  angular['provideZonelessChangeDetection'] ??
  angular['provideExperimentalZonelessChangeDetection'] ??
  angular['ɵprovideZonelessChangeDetection'];

export async function scheduling(zone = usesZone): Promise<any[]> {
  if (!zone) return [provideZoneless()];
  // @ts-ignore The package's types do not declare a module.
  await import('zone.js');
  return [core.provideZoneChangeDetection()];
}

export async function start(root: core.Type<unknown>, providers: any[] = [], zone = usesZone) {
  try {
    const app = await bootstrapApplication(root, { providers: [await scheduling(zone), providers] });
    Object.assign(window, { started: true });
    return app;
  } catch {
    log('bootstrap failed');
    document.body.append('The app failed to start.');
    Object.assign(window, { started: true });
    return undefined;
  }
}
