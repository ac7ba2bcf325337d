// A loading bar goes away by two timers. The variant is the same app, and only comes to rest later.
import { useEffect, useState } from 'react';
import { mount } from '#mount';
import { variant } from '../../kit/record.js';

function App() {
  const [stage, setStage] = useState('Loaded');
  useEffect(() => {
    setTimeout(() => {
      setStage('Fading');
      setTimeout(() => setStage('Ready'), 300);
    }, 1000);
    if (variant === 'slow')
      document.body.animate([{}, {}], 900).onfinish = () => document.body.animate([{}, {}], 900);
  }, []);
  return <button id="stage">{stage}</button>;
}

mount(<App />);
