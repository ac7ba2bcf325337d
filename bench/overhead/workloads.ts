export interface Workload {
  name: string;
  /** The page defines `window.workload`, with `mount`, `update` and `unmount`. */
  path: string;
  framework: 'react' | 'angular';
  build: 'development' | 'production';
  /** The name of the workload that this one is ten times the size of. */
  tenTimes?: string;
}

const APPS = [
  { framework: 'react', app: 'many-consumers', scales: true },
  { framework: 'react', app: 'large-tree', scales: true },
  { framework: 'react', app: 'typing', scales: true },
  { framework: 'react', app: 'third-party', scales: false },
  { framework: 'angular', app: 'workload', label: '2000-components', scales: true },
  { framework: 'angular', app: 'third-party', scales: false },
] as const;

const VERSIONS = { react: 19, angular: 21 };

function workloadOf(entry: (typeof APPS)[number], mode: 'dev' | 'prod', scale: number): Workload {
  const { framework, app } = entry;
  const name = `${framework}/${'label' in entry ? entry.label : app}/${mode}`;
  return {
    name: scale === 1 ? name : name.replace(/dev$/, `x${scale}`),
    path: `/${framework}/${VERSIONS[framework]}-${mode}/${app}/?scale=${scale}`,
    framework,
    build: mode === 'dev' ? 'development' : 'production',
    tenTimes: scale === 1 ? undefined : name,
  };
}

export const WORKLOADS: Workload[] = [
  ...APPS.map((entry) => workloadOf(entry, 'dev', 1)),
  ...APPS.map((entry) => workloadOf(entry, 'prod', 1)),
  ...APPS.filter(({ scales }) => scales).map((entry) => workloadOf(entry, 'dev', 10)),
];
