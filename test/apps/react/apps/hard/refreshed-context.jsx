// An edit of a context's file makes a second context, and an edit of a component's hooks mounts it again.
import '../../kit/install-refresh.js';
import { createContext, useContext, useState } from 'react';
import { performReactRefresh, register, setSignature } from 'react-refresh/runtime';
import { mount } from '#mount';

const newContext = () => Object.assign(createContext({ tick: 'default' }), { displayName: 'Ticks' });
const Provided = newContext();

function evaluate(version, Read) {
  function Reader() {
    return <p id="shown">{`${version}: ${useContext(Read).tick}`}</p>;
  }
  function Page() {
    const [state, setState] = useState({ tick: 0 });
    return (
      <Provided.Provider value={state}>
        <button id="tick" onClick={() => setState({ tick: state.tick + 1 })} />
        <Reader />
      </Provided.Provider>
    );
  }
  register(Reader, 'Reader');
  register(Page, 'Page');
  setSignature(Page, version, false);
  return <Page key={Math.random()} />;
}

window.edit = () => {
  evaluate('edited', newContext());
  performReactRefresh();
};
mount(evaluate('first', Provided));
