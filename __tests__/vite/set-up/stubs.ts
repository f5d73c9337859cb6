import { given } from 'mockery/macro';
import { find } from './users';

given(find(1)).returns('Ada');
