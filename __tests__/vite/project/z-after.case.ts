import { isUntouched } from './untouched';

isUntouched('after other files have loaded Mockery');
