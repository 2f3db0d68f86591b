import { icon } from '../../../shared/icon.js';

export const FUNNEL = icon('M2.5 3h11L9.5 8.2V12l-3 1.5V8.2z');
export const CROSS = icon('m4.5 4.5 7 7m0-7-7 7');
export const CHEVRON = icon('m4.5 6.5 3.5 3.5 3.5-3.5');
export const CALENDAR = icon('M2 3.5h12V14H2zM2 7h12M5 1.5v3M11 1.5v3');
