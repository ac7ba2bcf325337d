import { createContext, useContext, useState } from 'react';

const ChosenContext = createContext(0);

function Option({ index }: { index: number }) {
  return <li>{useContext(ChosenContext) === index ? '*' : index}</li>;
}

export function Picker() {
  const [chosen, setChosen] = useState(0);
  return (
    <ChosenContext value={chosen}>
      <input aria-label="Note" onChange={(event) => setChosen(event.target.value.length)} />
      {Array.from({ length: 30 }, (_, index) => (
        <Option key={index} index={index} />
      ))}
    </ChosenContext>
  );
}
