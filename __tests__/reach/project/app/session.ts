export const announce = (what: string) => what;
announce('loaded');

export class Session {
  static resume(): Session {
    const session = new Session();
    session.refresh();
    return session;
  }
  refresh(): void {}
  touch(): void {}
}

export function signIn() {
  const audit = { write(_line: string) {} };
  audit.write('signed in');
  return { audit };
}
