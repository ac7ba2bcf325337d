import { initialize } from 'react-devtools-inline/backend';

initialize(window);
