import { debit } from './bank';

debit(1);
