import { createContext, useContext, useState } from 'react';
import { defineWorkload, scale } from '../../kit/workload.js';

// About 5,000 components. Every update changes one section's value, which its ten items read.
const SectionContext = createContext(null);
const setters = [];
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function Label({ text }) {
  return <b>{text}</b>;
}

function Item({ index }) {
  const { selected } = useContext(SectionContext);
  return (
    <li className={selected === index ? 'selected' : undefined}>
      <Label text={`Item ${index}`} />
    </li>
  );
}

function Section({ id, children }) {
  const [section, setSection] = useState({ id, selected: 0 });
  setters[id] = setSection;
  return (
    <SectionContext.Provider value={section}>
      <ul>{children}</ul>
    </SectionContext.Provider>
  );
}

function Chapter({ id }) {
  return (
    <section>
      {times(10, (section) => (
        <Section key={section} id={id * 10 + section}>
          {times(10, (index) => (
            <Item key={index} index={index} />
          ))}
        </Section>
      ))}
    </section>
  );
}

let turn = 0;
defineWorkload(
  <main>
    {times(24 * scale, (id) => (
      <Chapter key={id} id={id} />
    ))}
  </main>,
  () =>
    setters[(turn += 7) % setters.length]((section) => ({
      ...section,
      selected: (section.selected + 1) % 10,
    })),
);
