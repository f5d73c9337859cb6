import { findsAllReal } from './traces';

findsAllReal();
