import {
  FormProvider,
  useController,
  useForm,
  useFormContext,
  useFormState,
  useWatch,
} from 'react-hook-form';
import { mount } from '#mount';
import { count, log, variant } from '../kit/record.js';
import { IDS, isFixed } from '../kit/rows.jsx';

function Field({ name }) {
  count('Field');
  return <input id={name} {...useFormContext().register(name)} />;
}

function Preview() {
  count('Preview');
  return <p>{`Typed ${useWatch({ name: 'title' })}`}</p>;
}

function City() {
  count('City');
  const validate = (city) => (log('validate'), city.length > 1 || 'Too short');
  const { field, fieldState } = useController({ name: 'places.0.city', rules: { validate } });
  return <input id="city" {...field} aria-invalid={Boolean(fieldState.error)} />;
}

function Errors() {
  count('Errors');
  const { errors } = useFormState({ name: 'places.0.city' });
  return <p>{errors.places?.[0].city.message}</p>;
}

function SignUp() {
  count('SignUp');
  const methods = useForm({ mode: 'onChange', defaultValues: { title: '', places: [{ city: '' }] } });
  return (
    <FormProvider {...methods}>
      {isFixed ? <Preview /> : <p>{`Typed ${methods.watch('title')}`}</p>}
      {variant === 'form-state' && <p>{methods.formState.isDirty ? 'Changed' : 'Saved'}</p>}
      <Field name="title" />
      {IDS.map((id) => (
        <Field key={id} name={`note${id}`} />
      ))}
      <City />
      <Errors />
    </FormProvider>
  );
}

mount(<SignUp />);
