import { state } from './app/preloaded';

Object.assign(globalThis, { stateOfSetUp: state });
