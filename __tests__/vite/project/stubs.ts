import { expectCall, given } from 'mockery/macro';
import { find } from './users';

export const findsAda = () => given(find(1)).returns('Ada');
export const mustFind = () => expectCall(find(2));
