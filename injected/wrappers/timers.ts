import { watchMethod } from './watch-method.ts';

const TIMERS = ['setTimeout', 'setInterval', 'requestAnimationFrame'] as const;

export type TimerName = (typeof TIMERS)[number];
/** Returns the callback that the timer is to get. `given` is the app's own, before any other follower. It may not throw. */
export type TimerFollower = (callback: unknown, delay: unknown, timer: TimerName, given: unknown) => unknown;

const followers = new Set<TimerFollower>();
let stops: (() => void)[] = [];

/** All followers share one wrapper, as wrappers that overlap in time could not all come off. Returns what stops this one. */
export function followTimers(follower: TimerFollower): () => void {
  if (followers.size === 0)
    stops = TIMERS.map((name) =>
      watchMethod(window, name, (args) => {
        const [given, delay] = args;
        if (args.length > 0) for (const follow of followers) args[0] = follow(args[0], delay, name, given);
      }),
    );
  followers.add(follower);
  return () => {
    if (followers.delete(follower) && followers.size === 0) for (const stop of stops.splice(0)) stop();
  };
}
