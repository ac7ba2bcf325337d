import { useFormStatus } from 'react-dom';
import { mount } from '#mount';

function Save() {
  const { pending } = useFormStatus();
  return <button>{pending ? 'Saving' : 'Save'}</button>;
}

mount(
  <form action={() => new Promise((done) => (window.finish = done))}>
    <Save />
  </form>,
);
