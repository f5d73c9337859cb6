import { judge } from './oracle/judge';
import { EVERYWHERE, NODE } from './oracle/makers';

// Later versions of Node keep a body private to its request or response.
const bodies = Number.parseInt(process.versions.node) > 22 ? ['request', 'upload', 'response'] : [];

judge({ ...EVERYWHERE, ...NODE }, [
  'sealed',
  'closures',
  'blob',
  'file',
  'form',
  'streamed',
  ...bodies,
]);
