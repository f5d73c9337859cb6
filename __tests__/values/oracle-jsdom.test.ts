/** @jest-environment jsdom */
import { judge } from './oracle/judge';
import { EVERYWHERE, JSDOM } from './oracle/makers';

judge({ ...EVERYWHERE, ...JSDOM }, ['sealed', 'closures']);
