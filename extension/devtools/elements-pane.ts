import { signal } from '@preact/signals';
import type { ElementSummary } from '../../panel/elements/component-summary.ts';
import { followElement } from '../../panel/elements/follow-element.ts';
import { mountElementsPane } from '../../panel/mount.tsx';
import { Panel } from '../../panel/state/panel.ts';
import { host } from './host.ts';
import { listenToTab } from './pane-channel.ts';
import { PortConnection } from './port-connection.ts';

const watches = new URLSearchParams(location.search).has('watches');
const panel = new Panel(watches ? { ...host, connection: new PortConnection() } : host);
const told = signal<ElementSummary | undefined>(undefined);
if (!watches) listenToTab((summary) => (told.value = summary));
mountElementsPane(panel, watches ? followElement(panel, host.page) : told);
