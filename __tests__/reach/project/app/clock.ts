export const stampNow = () => Date.now();
export const roll = () => Math.random();
export const later = (work: () => void) => setTimeout(work, 5);

export const mailer = { send: (to: string) => `sent to ${to}` };
export const welcome = () => mailer.send('ada');
