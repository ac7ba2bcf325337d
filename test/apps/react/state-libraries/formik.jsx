import { FastField, Field, Formik, useField, useFormik, useFormikContext } from 'formik';
import { mount } from '#mount';
import { count, log } from '../kit/record.js';
import { IDS, isFixed } from '../kit/rows.jsx';

const NOTES = IDS.map((id) => `note${id}`);
const start = { title: '', places: [{ city: '' }], ...Object.fromEntries(NOTES.map((name) => [name, ''])) };

function Label({ text }) {
  count('Label');
  return <span>{text}</span>;
}

function Input(props) {
  count('Input');
  return (
    <label>
      <Label text={props.name} />
      <input id={props.name} {...props} />
    </label>
  );
}

function Preview() {
  count('Preview');
  return <p>{`Typed ${useFormikContext().values.title}`}</p>;
}

function City() {
  count('City');
  const [field, { error }] = useField({
    name: 'places[0].city',
    validate: (city) => (city.length === 1 ? 'Too short' : undefined),
  });
  return (
    <p>
      <input id="city" {...field} />
      {error}
    </p>
  );
}

function SignUp() {
  const Note = isFixed ? FastField : Field;
  return (
    <Formik initialValues={start} onSubmit={() => log('submit')} validateOnBlur={false}>
      <form>
        <Preview />
        {['title', ...NOTES].map((name) => (
          <Note key={name} name={name} as={Input} />
        ))}
        <City />
      </form>
    </Formik>
  );
}

function Search() {
  count('Search');
  const search = useFormik({ initialValues: { text: '' }, onSubmit() {}, validateOnChange: false });
  return <input id="search" {...search.getFieldProps('text')} />;
}

mount(
  <>
    <SignUp />
    <Search />
  </>,
);
