import React15 from 'react@15';
import ReactDOM15 from 'react-dom@15';
import React17 from 'react@17';
import ReactDOM17 from 'react-dom@17';
import React from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const place = (id) => document.body.appendChild(Object.assign(document.createElement('div'), { id }));

function counter({ createContext, createElement, useContext, useState }, name) {
  const Clicks = Object.assign(createContext(null), { displayName: `Clicks of ${name}` });
  function Button() {
    count(name);
    const { clicks, setClicks } = useContext(Clicks);
    return createElement('button', { onClick: () => setClicks(clicks + 1) }, `${name} ${clicks}`);
  }
  Button.displayName = name;
  function Counter() {
    const [clicks, setClicks] = useState(0);
    return createElement(Clicks.Provider, { value: { clicks, setClicks } }, createElement(Button));
  }
  return createElement(Counter);
}

class Widget extends React15.Component {
  state = { clicks: 0 };
  render() {
    count('widget');
    const { clicks } = this.state;
    return React15.createElement(
      'button',
      { onClick: () => this.setState({ clicks: clicks + 1 }) },
      `widget ${clicks}`,
    );
  }
}

ReactDOM15.render(React15.createElement(Widget), place('widget'));
ReactDOM17.render(counter(React17, 'old'), place('old'));
mount(counter(React, 'first'), place('first'));
mount(counter(React, 'second'), place('second'));
