import { createContext, useContext, useState } from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const ScoreContext = createContext(null);
ScoreContext.displayName = 'ScoreContext';

function Home() {
  count('Home');
  const { score } = useContext(ScoreContext);
  return <p className="card" id="home">{`Home: ${score.home}`}</p>;
}

function Team() {
  count('Team');
  return <p className="card">Rovers</p>;
}

function Match() {
  count('Match');
  const [home, setHome] = useState(0);
  return (
    <ScoreContext value={{ score: { home, away: 0 } }}>
      <h1>React Compiler</h1>
      <button id="goal" onClick={() => setHome(home + 1)}>
        Goal
      </button>
      <div>
        <Team />
        <Home />
      </div>
    </ScoreContext>
  );
}

mount(<Match />);
