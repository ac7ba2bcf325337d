import { followElement } from '../../panel/elements/follow-element.ts';
import { mountPanel } from '../../panel/mount.tsx';
import { host } from './host.ts';
import { tellPane } from './pane-channel.ts';
import { PortConnection } from './port-connection.ts';
import { stash } from './stash.ts';

const panel = mountPanel({ ...host, connection: new PortConnection(), stash });
tellPane(() => followElement(panel, host.page));
