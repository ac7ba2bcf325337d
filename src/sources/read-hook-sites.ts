// Names a React component's states and contexts, from the stacks of the hooks' calls.
import type { HookSite, QuestionOf, SourceLocation } from '../protocol/events.ts';
import { packageFileAt } from './origin.ts';
import type { PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';
import type { Reading } from './reading.ts';
import { type Call, calledNameOf, lastNameOf } from './syntax/nodes.ts';
import { callAt, spotOf } from './syntax/spot.ts';
import type { Syntax } from './syntax/syntax.ts';
import { isHookName } from './syntax/variables.ts';

const STATE_HOOKS = ['useState', 'useReducer'];

interface HookCall {
  name: string;
  variable: string | undefined;
  place: Place;
}

function variableOf(call: Call, syntax: Syntax): string | undefined {
  const parent = syntax.parentOf(call);
  if (parent?.type !== 'VariableDeclarator') return undefined;
  // A state that only forces a render has a setter and no variable.
  const target = parent.id.type === 'ArrayPattern' ? parent.id.elements.find(Boolean) : parent.id;
  return target ? lastNameOf(target) : undefined;
}

/** The calls of hooks in the app's own code that lead to one of React's, from the component's inwards. */
async function callsIn(frames: SourceLocation[], scripts: PageScripts): Promise<HookCall[]> {
  const calls: HookCall[] = [];
  for (const frame of frames) {
    const place = packageFileAt(frame.url)?.package ? undefined : await scripts.placeOf(frame);
    const spot = place?.origin === 'app' ? spotOf(place) : undefined;
    const call = spot && callAt(spot);
    const name = calledNameOf(call);
    if (call && (name === 'use' || isHookName(name)))
      calls.unshift({ name, variable: variableOf(call, spot.syntax), place: place! });
    else if (calls.length > 0) break;
  }
  return calls;
}

function nameOfState(calls: HookCall[]): string {
  const { name, variable } = calls.at(-1)!;
  const own = STATE_HOOKS.includes(name) ? (variable ?? name) : name;
  return [...calls.slice(0, -1).map((call) => call.name), own].join('.');
}

export async function readHookSites(
  { sites }: QuestionOf<'hook-sites'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const hookSites: HookSite[] = [];
  for (const { hook, tokenId, frames } of sites) {
    const calls = await callsIn(frames, scripts);
    if (calls.length === 0) continue;
    const [name, { place }] =
      hook === undefined ? [calls[0]!.name, calls[0]!] : [nameOfState(calls), calls.at(-1)!];
    hookSites.push({ hook, tokenId, name, source: place.location });
  }
  return hookSites.length > 0 ? { hookSites } : undefined;
}
