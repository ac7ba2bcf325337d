// As many UI kits do, the class derives a new state in each render. Only the second tick also sets its state.
import { Component, createRef, useState } from 'react';
import { mount } from '#mount';

class Tabs extends Component {
  state = { active: 0 };
  static getDerivedStateFromProps() {
    return {};
  }
  render() {
    return <p>Tab {this.state.active}</p>;
  }
}
const tabs = createRef();

function App() {
  const [ticks, setTicks] = useState(0);
  const tick = () => {
    setTicks(ticks + 1);
    if (ticks === 1) tabs.current.setState({ active: 1 });
  };
  return (
    <>
      <button id="tick" onClick={tick}>
        Tick {ticks}
      </button>
      <Tabs ref={tabs} />
    </>
  );
}

mount(<App />);
