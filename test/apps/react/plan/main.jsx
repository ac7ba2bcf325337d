// Apps whose waste needs more than one rule's view of one cause. `?case=` picks one, and `variant=fixed` takes our advice.
import { mount } from '#mount';
import { query } from '../kit/record.js';
import * as contexts from './contexts.jsx';
import * as libraries from './libraries.jsx';
import { Namesakes } from './namesakes.jsx';
import * as parents from './parents.jsx';
import * as compiled from './partly-compiled.jsx';

const Case = { ...contexts, ...libraries, ...parents, ...compiled, Namesakes }[query.get('case')];
mount(<Case />);
