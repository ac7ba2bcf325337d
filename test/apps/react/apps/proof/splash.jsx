// A loading bar goes away by a timer. The variant is the same app, and only comes to rest later.
import { useEffect, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

function App() {
  const [stage, setStage] = useState('Loaded');
  const finish = () => {
    setStage('Loaded');
    setTimeout(() => {
      setStage('Ready');
    }, 1000);
    const stayBusy = () => document.body.animate([{}, {}], 900);
    if (variant === 'slow') stayBusy().onfinish = stayBusy;
  };
  useEffect(finish, []);
  return (
    <button id="stage" onClick={finish}>
      {stage}
    </button>
  );
}

mount(<App />);
