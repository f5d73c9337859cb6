// The `<script>` elements of Vue and Svelte files.

/** One element's text. */
interface Script {
  readonly start: number;
  readonly text: string;
  /** The extension of a file in its language. */
  readonly extension: string;
}

const SCRIPTS = /<!--.*?-->|(<script(?:\s(?:[^>"']|"[^"]*"|'[^']*')*)?>)(.*?)(?=<\/script\s*>)/gs;

/** A component's scripts. None if the file is no component, or has been compiled. */
export function scriptsOf(source: string, filename: string): Script[] {
  if (!/\.(?:vue|svelte)$/.test(filename)) return [];
  return [...source.matchAll(SCRIPTS)].flatMap(({ 1: tag, 2: text = '', index }) => {
    if (!tag) return [];
    const extension = `.${/\blang=["']?([jt]sx?)\b/.exec(tag)?.[1] ?? 'js'}`;
    return { start: index + tag.length, text, extension };
  });
}

/** The scripts as one text. With blanks for the rest, its lines and columns are the component's. */
export function onlyScripts(source: string, scripts: readonly Script[]): string {
  return scripts.reduce(
    (done, { start, text }) =>
      done + source.slice(done.length, start).replace(/[^\r\n]/g, ' ') + text,
    '',
  );
}
