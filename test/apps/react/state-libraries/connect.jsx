import { configureStore, createSelector } from '@reduxjs/toolkit';
import { connect, Provider } from 'react-redux';
import { legacy_createStore as createStore } from 'redux';
import { mount } from '#mount';
import { count, log, query } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

const start = { selected: 0, visits: 0, tasks: IDS.map((id) => ({ id, isDone: id > 3 })) };
const reducer = (state = start, { type }) => (type in state ? { ...state, [type]: state[type] + 1 } : state);
// Redux Toolkit freezes the state, which hides a selector's reads.
const store = query.has('frozen')
  ? configureStore({ reducer, preloadedState: Object.freeze(start) })
  : createStore(reducer);

function Task({ id }) {
  count('Task');
  return row(id, false);
}

function OpenTasks({ open }) {
  count('OpenTasks');
  return open.map(({ id }) => <Task key={id} id={id} />);
}

function Status({ selected, visits }) {
  count('Status');
  return (
    <>
      {row(selected, true)}
      <p>{`Other ${visits}`}</p>
    </>
  );
}

function Buttons({ send }) {
  count('Buttons');
  return (
    <>
      <button id="next" onClick={() => send('selected')} />
      <button id="other" onClick={() => send('visits')} />
    </>
  );
}

const openOf = (tasks) => (log('filter'), tasks.filter(({ isDone }) => !isDone));
const selectOpen = createSelector([(state) => state.tasks], openOf);
const selectVisits = (state) => state.visits;

const ConnectedTasks = connect(
  isFixed ? (state) => ({ open: selectOpen(state) }) : (state) => ({ open: openOf(state.tasks) }),
  (dispatch) => ({ dispatch }),
)(OpenTasks);
const ConnectedStatus = connect((state) => ({ selected: state.selected, visits: selectVisits(state) }))(
  Status,
);
const ConnectedButtons = connect(null, (dispatch) => ({ send: (type) => dispatch({ type }) }))(Buttons);

mount(
  <Provider store={store}>
    <ConnectedButtons />
    <ConnectedStatus />
    <ConnectedTasks />
  </Provider>,
);
