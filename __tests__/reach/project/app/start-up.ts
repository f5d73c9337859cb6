import { creator, model, remote, traced, Van } from 'kit';

export const [orders, mail] = [model(), remote()];
export const dropOrders = traced(orders.drop);
export const purgeMail = mail.purge.bind(mail);

export const [load, save] = [creator('load'), creator('save')];
export const menu = [{ label: 'Open', action: load(1) }];
export const openFirst = (dispatch: (action: unknown) => void) => dispatch(menu[0]?.action);
export const saveFirst = (dispatch: (action: unknown) => void) => dispatch(save(1));

export const van = new Van();
