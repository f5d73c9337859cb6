import { app } from 'absent-desktop';

app.on('ready');

export const quit = (): unknown => app.quit(0);
