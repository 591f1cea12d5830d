// Values that are worked out when the package is built. The output has each as a literal, wherever it is named.
import { FORMATS } from '../../../model/values/formats.ts';

export const DATE_TIME = FORMATS.get('date-time') as RegExp;
export const TIME = FORMATS.get('time') as RegExp;
export const DURATION = FORMATS.get('duration') as RegExp;
export const EMAIL = FORMATS.get('email') as RegExp;
export const HOSTNAME = FORMATS.get('hostname') as RegExp;
export const URI = FORMATS.get('uri') as RegExp;
