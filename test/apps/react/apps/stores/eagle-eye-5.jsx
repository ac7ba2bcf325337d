import * as eagleEye from 'eagle-eye-5';
import { mountWithProvider } from '../../kit/year-provider.jsx';

mountWithProvider(eagleEye);
