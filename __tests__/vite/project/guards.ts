import { forbidCall, refuteCalled } from 'mockery/macro';
import { find, loads } from './users';

loads.guards++;
forbidCall(find(99));

export const foundNobody = () => refuteCalled(find);
