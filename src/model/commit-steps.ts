import type { Model } from './model.ts';
import type { Commit, LifecycleStep } from './records.ts';

/** These run before their commit is reported. Passive effects and React's removals come after it. */
function runsBeforeCommit({ consumer, name }: LifecycleStep): boolean {
  return consumer.app.facts.framework === 'angular' || /^(?:layout|insertion)/.test(name);
}

/** The effects, hooks and removals that belong to a commit, in order. */
export function stepsOf(model: Model, commit: Commit): LifecycleStep[] {
  const ofApp = model.commits.filter(({ app }) => app === commit.app);
  const index = ofApp.indexOf(commit);
  const [previous, next] = [ofApp[index - 1]?.time ?? -Infinity, ofApp[index + 1]?.time ?? Infinity];
  const belongs = (step: LifecycleStep): boolean =>
    runsBeforeCommit(step)
      ? step.time > previous && (step.time <= commit.time || next === Infinity)
      : step.time >= commit.time && step.time < next;
  return model.lifecycle
    .filter((step) => step.consumer.app === commit.app && belongs(step))
    .sort((a, b) => a.time - b.time);
}
