import { createEagleEye } from 'eagle-eye-7';
import { mount } from '#mount';
import { createClients, DemoStorage, initialState, prehooks, useTimer } from '../../kit/year-demo.jsx';

const calendar = createEagleEye(initialState(), prehooks, new DemoStorage());
const { YearText, YearInput } = createClients(
  (selectorMap) => calendar.connect(selectorMap),
  calendar.useStream,
);

function Calendar() {
  return (
    <main>
      <h1>Eagle Eye</h1>
      {useTimer(calendar.store.setState)}
      <YearInput />
      <YearText />
    </main>
  );
}

mount(<Calendar />);
