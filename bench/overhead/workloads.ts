/** `load` is measured by the clock, and the other two by the main thread's processor time. */
export type Step = 'mount' | 'update' | 'load';

export type Goal = Record<'live' | 'recording', number>;

export interface Workload {
  name: string;
  /** The page defines `window.workload`, with `mount`, `update` and `unmount`. For `load` it defines `window.loaded`. */
  path: string;
  framework: 'react' | 'angular';
  steps: Step[];
  /** The ratios that live and recording should stay within. A default run has the workloads that have these. */
  goal?: Goal;
  seconds: number;
  /** The page is not displayed, because paint would hide the cost of its cheap checks. */
  isHidden: boolean;
}

const VERSIONS = { react: 19, angular: 21 };
/** The apps whose folder has another name. */
const FOLDERS: Record<string, string> = { '2000-components': 'workload' };
/** `seconds` is what it takes for a steady figure, and is shared among the variants. */
const GOALS: Record<string, { step: Step; goal: Goal; seconds: number }> = {
  'react/orders-mui/dev': { step: 'update', goal: { live: 1.05, recording: 1.1 }, seconds: 60 },
  'react/orders-mui/prod': { step: 'update', goal: { live: 1.15, recording: 1.35 }, seconds: 28 },
  'angular/signal-rows/dev': { step: 'update', goal: { live: 1.2, recording: 1.4 }, seconds: 30 },
  'angular/material-admin/dev': { step: 'update', goal: { live: 1.1, recording: 1.15 }, seconds: 48 },
  'react/react-admin/dev': { step: 'load', goal: { live: 1.1, recording: 1.1 }, seconds: 80 },
  'react/typing/x10': { step: 'mount', goal: { live: 1.5, recording: 1.5 }, seconds: 12 },
};
const SECONDS = 40;
const SCALING_APPS = ['react/many-consumers', 'react/large-tree', 'react/typing', 'angular/2000-components'];
const NAMES = new Set([
  ...Object.keys(GOALS),
  ...SCALING_APPS.flatMap((app) => [`${app}/dev`, `${app}/prod`, `${app}/x10`]),
  ...['react', 'angular'].flatMap((framework) => [
    `${framework}/third-party/dev`,
    `${framework}/third-party/prod`,
  ]),
]);

/** A name ends in the build, or in `x10` for a development build at ten times the size. */
function workloadOf(name: string): Workload {
  const [framework, app, build] = name.split('/') as [Workload['framework'], string, string];
  const flavour = `${VERSIONS[framework]}-${build === 'prod' ? 'prod' : 'dev'}`;
  const { step, goal, seconds = SECONDS } = GOALS[name] ?? {};
  return {
    name,
    path: `/${framework}/${flavour}/${FOLDERS[app] ?? app}/?scale=${build === 'x10' ? 10 : 1}`,
    framework,
    steps: step ? [step] : ['mount', 'update'],
    goal,
    seconds,
    isHidden: app === 'signal-rows',
  };
}

export const WORKLOADS: Workload[] = [...NAMES].map(workloadOf);
