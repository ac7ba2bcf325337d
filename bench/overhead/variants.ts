import type { Level } from '../../src/protocol/messages.ts';
import { bundle } from '../browser.ts';
import type { Workload } from './workloads.ts';

/** What is on the page beside the app. */
export interface Variant {
  name: string;
  title: string;
  /** Provider Lens is there, at this level. */
  level?: Level;
  /** The folder that its source is in, if that is not the working tree. */
  root?: string;
  /** Another tool, which only this framework has. It runs just before the app's script, and defines `peer.isWorking`. */
  peer?: { framework: Workload['framework']; script: string };
  /** It runs only if it is named. */
  isOptional?: true;
}

export async function loadVariants(): Promise<Variant[]> {
  const peer = async (
    framework: Workload['framework'],
    file: string,
    more = '',
  ): Promise<Variant['peer']> => ({
    framework,
    script: `${await bundle(`overhead/peers/${file}.js`)};${more}`,
  });
  return [
    { name: 'bare', title: 'Bare' },
    // It shows how far two pages that run the same code differ.
    { name: 'control', title: 'Bare again', isOptional: true },
    { name: 'idle', title: 'Idle', level: 'idle' },
    { name: 'live', title: 'Live', level: 'live' },
    { name: 'recording', title: 'Recording', level: 'recording' },
    {
      name: 'devtools',
      title: 'React DevTools',
      peer: await peer('react', 'react-devtools'),
      isOptional: true,
    },
    {
      name: 'profiling',
      title: 'React DevTools, profiling',
      peer: await peer('react', 'react-devtools', 'peer.profile();'),
    },
    { name: 'react-scan', title: 'react-scan', peer: await peer('react', 'react-scan'), isOptional: true },
    { name: 'counting', title: 'Only counting', peer: await peer('angular', 'count-checks') },
  ];
}

export function appliesTo({ peer }: Variant, { framework, path, steps }: Workload): boolean {
  if (!peer) return true;
  // The wrapper that counts finds the templates through Angular's debugging functions.
  return (
    peer.framework === framework &&
    steps.includes('update') &&
    (framework === 'react' || path.includes('-dev/'))
  );
}
