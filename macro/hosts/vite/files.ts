// What can be told of a module without parsing it.

const HAS_CODE = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;
const NO_CODE = /[?&](?:raw|url|worker|sharedworker|type=style|type=custom)(?:[&=]|$)/;

/** The file that a module's code was written in. Undefined if it is virtual, or is no script. */
export function filenameOf(id: string): string | undefined {
  const filename = id.replace(/\?.*/s, '');
  return HAS_CODE.test(filename) && !id.startsWith('\0') && !NO_CODE.test(id)
    ? filename
    : undefined;
}

/** Whether code may use the macro. */
export function mentionsMacro(code: string): boolean {
  return /['"]mockery\/(?:mock\.)?macro(?:\.js)?['"]/.test(code);
}

/** An entry of the package that loads the engine. */
export const ENTRY = /^mockery(?:\/(?:runtime|grpc|workers))?$/;

/** Whether code may load such an entry. */
export function mentionsEntry(code: string): boolean {
  return new RegExp(`['"]${ENTRY.source.slice(1, -1)}['"]`).test(code);
}

const LINK = /^(?:(?:import|export)\b[\w$\s,*{}]*(?:['"][^'"\n]*['"])?;?|\/\/.*)$/gm;

/** Whether JavaScript only imports and re-exports, as a barrel or a file of types does. */
export function onlyLinks(code: string): boolean {
  return !/[(=`]|\b(?:class|new|default)\b/.test(code) && code.replace(LINK, '').trim() === '';
}
