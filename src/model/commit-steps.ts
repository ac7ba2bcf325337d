import type { Commit, LifecycleStep } from './activity.ts';
import type { Model } from './model.ts';

/** React's removals and layout effects are reported within this much of the commit's own time. */
const SAME_COMMIT_MS = 0.5;

/** The effects, hooks and removals of a commit, in order. Angular runs them during a pass, React from the commit on. */
export function stepsOf(model: Model, commit: Commit): LifecycleStep[] {
  const ofApp = model.commits.filter(({ app }) => app === commit.app);
  const index = ofApp.indexOf(commit);
  const startOf = (other: Commit | undefined): number => (other ? other.time - SAME_COMMIT_MS : Infinity);
  const [after, until] =
    commit.app.facts.framework === 'angular'
      ? [ofApp[index - 1]?.time ?? -Infinity, index === ofApp.length - 1 ? Infinity : commit.time]
      : [startOf(commit), startOf(ofApp[index + 1])];
  return model.lifecycle
    .filter(({ consumer, time }) => consumer.app === commit.app && time > after && time <= until)
    .sort((a, b) => a.time - b.time);
}
