import * as eagleEye from 'eagle-eye-4';
import { mountWithProvider } from '../../kit/year-provider.jsx';

mountWithProvider(eagleEye);
